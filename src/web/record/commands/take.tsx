/** The commands that work a recording. */
import type { Channel } from "../../../schedule/channels/channel.ts";
import { note, show } from "../desk.ts";
import { LimitDialog, SnapshotDialog, StartDialog } from "../dialogs.tsx";
import { statusOf, takesOf } from "../live/status.ts";
import { isCountingDown, order, record, snapshot } from "../orders.ts";
import { useView } from "../view.ts";
import { ofChannel } from "./action.ts";

function isPaused(channel: string): boolean {
  return takesOf(statusOf(channel)).at(0)?.state === "paused";
}

/** A timer that records beside it is left alone. */
function takeByHand(channel: string): string | undefined {
  return takesOf(statusOf(channel)).find(({ booking }) => !booking)?.id;
}

function pause({ id }: Channel) {
  return order(id, { verb: isPaused(id) ? "resume" : "pause", take: takeByHand(id) });
}

function start(channel: Channel): unknown {
  if (isPaused(channel.id)) return order(channel.id, { verb: "resume" });
  if (isCountingDown(channel.id) || takeByHand(channel.id)) return undefined;
  return useView.getState().asksName ? show(<StartDialog channel={channel} />) : record(channel);
}

function stop({ id }: Channel): unknown {
  return isCountingDown(id) ? note(id, { countdown: undefined }) : order(id, { verb: "stop", take: takeByHand(id) });
}

export const TAKE = {
  record: ofChannel("Record", ["R"], start),
  recordAs: ofChannel("Record as…", ["Shift+R"], (channel) => show(<StartDialog channel={channel} />)),
  pause: ofChannel("Pause", ["P", "F6"], pause),
  stop: ofChannel("Stop", ["S", "F7"], stop),
  mark: ofChannel("Set a marker", ["M"], ({ id }) => order(id, { verb: "mark" })),
  split: ofChannel("Go on in a new file", ["N"], ({ id }) => order(id, { verb: "split" })),
  limit: ofChannel("Time limit…", ["T"], (channel) => show(<LimitDialog channel={channel} />)),
  snapshot: ofChannel("Snapshot", ["F8"], (channel) =>
    useView.getState().asksName ? show(<SnapshotDialog channel={channel} />) : snapshot(channel.id),
  ),
};
