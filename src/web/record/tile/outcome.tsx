/** What came of a channel's latest take. */
import { useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { Link } from "wouter";
import { navigate } from "wouter/use-browser-location";
import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { api } from "../../api.ts";
import { archiveAddress } from "../../archive/address.ts";
import { Results, Troubles } from "../../archive/lists/clip-details.tsx";
import { editorAddress } from "../../editor/last-opened.ts";
import { read, refresh } from "../../shell/queries.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { countText } from "../../ui/words.ts";
import { startSending } from "../browser/send.ts";
import { attempt, show } from "../desk.ts";
import { Confirmation } from "../dialogs.tsx";
import { order } from "../orders.ts";
import { remember, useView } from "../view.ts";
import { Chore } from "./chores.tsx";

/** Of a take that ran for weeks, only the end is shown, and it is managed in the archive. */
const MOST_CLIPS = 100;
/** The tracks of a record side. */
const MOST_OPEN_RESULTS = 8;

/** No answer is kept, or after a stop the take before would show for a moment, with its Reject button. */
function readClips(path: string) {
  return { ...read<ClipInfo[]>("archive", path), gcTime: 0 };
}

function useLatestTake(channel: Channel): ClipInfo[] {
  const path = `/clips?channel=${channel.id}&latestFirst=true`;
  const take = useQuery(readClips(`${path}&limit=1`)).data?.at(0)?.take;
  const isDismissed = useView(({ dismissed }) => dismissed[channel.id] === take);
  const enabled = take !== undefined && !isDismissed;
  const { data = [] } = useQuery({
    ...readClips(`${path}&take=${take}&limit=${MOST_CLIPS}`),
    enabled,
  });
  return enabled ? data.toReversed() : [];
}

export function Outcome({ channel, isArmed }: { channel: Channel; isArmed: boolean }) {
  const clips = useLatestTake(channel);
  const last = clips.at(-1);
  if (!last || last.state === "open") return null;
  const { id } = channel;
  const sum = (key: "seconds" | "bytes") => clips.reduce((total, clip) => total + clip[key], 0);
  const inWork = clips.find(({ state, chores }) => state === "closed" && chores.length > 0);
  const what = clips.length > 1 ? countText(clips.length, "file") : fileNameIn(last.path);

  async function edit(clip: string) {
    navigate(editorAddress((await api<{ id: string }>(`/clips/${clip}/library`, { method: "POST" })).id));
  }

  async function reject() {
    for (const clip of clips) await api(`/clips/${clip.id}`, { method: "DELETE" });
    // Or the take before would come up in its place, under the same button.
    const before = await api<ClipInfo[]>(`/clips?channel=${id}&latestFirst=true&limit=1`);
    if (before.length > 0) remember("dismissed", id, before[0].take);
    await refresh("archive");
  }

  async function retake() {
    await startSending(channel);
    await order(id, { verb: "retake" });
  }

  const confirm = (action: string, onSubmit: () => unknown, text: string) => () =>
    show(
      <Confirmation title={`${action}?`} {...{ action, onSubmit }}>
        {text}
      </Confirmation>,
    );

  return (
    <section className="tile-outcome" aria-label={`The latest recording of ${channel.name}`}>
      <div className="row">
        <div className="grow">
          <p className="clipped" title={last.path}>
            {what}
          </p>
          <p className="faint">
            Saved: {formatTime(sum("seconds"), 1)}, {bytesText(sum("bytes"))}
          </p>
        </div>
        <IconButton icon={X} label="Keep it, and put this away" onClick={() => remember("dismissed", id, last.take)} />
      </div>
      {inWork && <Chore clip={inWork} />}
      {clips.map((clip) => (
        <Troubles key={clip.id} clip={clip} />
      ))}
      <Results clips={clips} isOpen={clips.flatMap(({ results }) => results).length <= MOST_OPEN_RESULTS} />
      <div className="row wraps">
        <Link className="button" href={archiveAddress(last.channel, clips[0].start)}>
          Play
        </Link>
        {last.signal.sound && (
          <button
            type="button"
            disabled={last.chores.includes("finish")}
            onClick={() => attempt(id, () => edit(last.id))}
          >
            {clips.length > 1 ? "Edit the last" : "Edit"}
          </button>
        )}
        <span className="grow" />
        {!isArmed && !last.booking && (
          <button
            type="button"
            className="quiet"
            onClick={confirm(
              "Retake",
              retake,
              `${fileNameIn(last.path)} is deleted for good, and recorded again under its name.`,
            )}
          >
            Retake…
          </button>
        )}
        {clips.length < MOST_CLIPS && (
          <button
            type="button"
            className="quiet"
            onClick={confirm("Reject", reject, `${what} will be deleted for good.`)}
          >
            Reject…
          </button>
        )}
      </div>
    </section>
  );
}
