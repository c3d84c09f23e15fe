/** A roll's takes in the recorder: starting them, ending them, and bringing them into the project. */
import { TakeupError } from "../../../errors.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { RecordSettings } from "../../../schedule/channels/settings.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { api } from "../../api.ts";
import { whenSaved } from "../../document/document.ts";
import { takesOf } from "../../record/live/status.ts";
import { order } from "../../record/orders.ts";
import { pause } from "../../ui/pause.ts";
import { mediaOfRecording } from "../bring.ts";
import type { ProjectSession } from "../session.ts";
import { editMode } from "../settings.ts";
import { editAndSelect, projectOf } from "../work.ts";
import { channelStatus } from "./inputs.ts";
import { placeTake, type Roll, type RollTake, type TakeFile } from "./roll.ts";
import { setUnplaced, useInputs } from "./settings.ts";
import { useOverdub } from "./state.ts";

const LOOK_MS = 100;
const NEVER_SECONDS = 365 * 86_400;
/** Whatever the channel is set to, it begins at once, and no encoder shifts its sound. */
const PLAINLY: RecordSettings = { encoding: { format: "copy" }, startOnSignal: false, preRollSeconds: 0, speed: 1 };

/** Gives its id. */
export async function startTake(channel: string, title: string): Promise<string> {
  const [{ name, record }, before] = await Promise.all([api<Channel>(`/channels/${channel}`), channelStatus(channel)]);
  // The order would end the pause, and start nothing.
  if (before.takes.some(({ state }) => state === "paused")) {
    throw new TakeupError(`${name} has a recording that is paused.`, { cure: "Stop it on the Record screen." });
  }
  const settings = {
    ...PLAINLY,
    ...(record?.durationSeconds && { durationSeconds: NEVER_SECONDS }),
    ...(record?.stopAfterSilenceSeconds && { stopAfterSilenceSeconds: NEVER_SECONDS }),
  };
  const after = await api<ChannelStatus>(`/channels/${channel}/orders`, { body: { verb: "start", title, settings } });
  const take = takesOf(after).find(({ id }) => !before.takes.some((other) => other.id === id));
  if (take) return take.id;
  throw new TakeupError(`${name} has ended at once.`, { cure: "Choose a live source." });
}

export function isUnderWay(take: string, status: ChannelStatus | undefined): boolean {
  return takesOf(status).some(({ id }) => id === take);
}

/** With what a status says of its beginning. */
export function timed(take: RollTake, status: ChannelStatus | undefined): RollTake {
  const heardFrom = status?.takes.find(({ id }) => id === take.id)?.heardFrom;
  return heardFrom ? { ...take, heardFromMs: Date.parse(heardFrom) } : take;
}

/** It may have ended already, and its channel may be gone. */
export async function endTake(take: RollTake, discard = false): Promise<RollTake> {
  const unlessOver = (error: unknown) => {
    if (!(error instanceof TakeupError && error.wrongCall)) throw error;
    return undefined;
  };
  const status = await channelStatus(take.channel).catch(unlessOver);
  if (isUnderWay(take.id, status)) await order(take.channel, { verb: "stop", take: take.id, discard });
  return timed(take, status);
}

async function filesOf({ id }: RollTake): Promise<TakeFile[]> {
  const isUnfinished = ({ state, chores }: Clip) => state === "open" || chores.includes("finish");
  const read = () => api<Clip[]>(`/clips?take=${id}`);
  let clips = await read();
  for (; clips.some(isUnfinished); clips = await read()) await pause(LOOK_MS);
  const files: TakeFile[] = [];
  for (const clip of clips) {
    const recording = await api<{ id: string }>(`/clips/${clip.id}/library`, { method: "POST" });
    const name = clips.length > 1 ? `${clip.title} (${clip.part})` : clip.title;
    await api(`/recordings/${recording.id}`, { method: "PATCH", body: { name } });
    files.push({ ...clip, media: await mediaOfRecording(recording.id) });
  }
  return files;
}

/** Ends its takes, and puts them into the library and onto their tracks, as one step. */
export async function landRoll(session: ProjectSession, roll: Roll, isOpen: () => boolean): Promise<void> {
  const ended = await Promise.all(roll.takes.map((take) => endTake(take)));
  setUnplaced(session.id, { ...roll, takes: ended });
  const latencyOf = ({ channel }: RollTake) => useInputs.getState().latenciesMs[channel] ?? 0;
  const takes = await Promise.all(
    ended.map(async (take) => ({ ...take, files: await filesOf(take), latencyMs: latencyOf(take) })),
  );
  if (!isOpen()) return;
  const recordings = takes.flatMap(({ files }) => files.flatMap(({ media }) => media.recording ?? []));
  if (recordings.length > 0) {
    const filled = takes.filter(({ files }) => files.length > 0);
    editAndSelect(session, "Record", (project) =>
      filled.reduce((so, take) => placeTake(so, roll, take, editMode()), project),
    );
    const { refusal } = session.work.getState();
    if (refusal) throw new TakeupError(refusal.message, { cure: refusal.cure });
    useOverdub.setState({ landed: { edits: projectOf(session), recordings } });
  }
  setUnplaced(session.id, undefined);
  await whenSaved(session.document);
  if (takes.some(({ files }) => files.length === 0)) {
    throw new TakeupError("An input gave no sound to record.", { cure: "Monitor it, and see that its meter moves." });
  }
}

/** Takes the latest take off its tracks, and moves it to the library's bin. */
export async function rejectLanded(session: ProjectSession): Promise<void> {
  const { landed } = useOverdub.getState();
  if (landed?.edits !== projectOf(session)) throw new TakeupError("The last step was no recording.");
  useOverdub.setState({ landed: undefined });
  session.document.getState().undo();
  for (const id of landed.recordings) await api(`/recordings/${id}`, { method: "PATCH", body: { binned: true } });
}
