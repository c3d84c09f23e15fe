/** A roll while it runs: the takes begin, then the transport, and whatever stops either ends both. */
import { TakeupError } from "../../../errors.ts";
import type { Project } from "../../../timeline/project/project.ts";
import { api } from "../../api.ts";
import { useStatus } from "../../record/live/status.ts";
import { pause } from "../../ui/pause.ts";
import type { ProjectSession } from "../session.ts";
import { projectOf } from "../work.ts";
import { playedOriginMs, serverLeadMs } from "./clocks.ts";
import { channelStatus, type needArmed } from "./inputs.ts";
import type { Roll, RollTake } from "./roll.ts";
import { setUnplaced, useInputs } from "./settings.ts";
import { useOverdub } from "./state.ts";
import { endTake, isUnderWay, startTake, timed } from "./takes.ts";

/** What was played just before the stop is still on its way for so long. */
const TAIL_MS = 300;

type Armed = ReturnType<typeof needArmed>;

export interface Rolling {
  channels: string[];
  /** Stops the transport, and gives the roll once its last sound has come in, with why it ended by itself. */
  end(): Promise<{ roll: Roll; trouble: unknown }>;
}

function titleFor({ media }: Project, track: string): string {
  const stem = `${track.slice(0, 200)} take `;
  const numbers = media.map(({ name }) => (name.startsWith(stem) && Number.parseInt(name.slice(stem.length), 10)) || 0);
  return stem + (Math.max(0, ...numbers) + 1);
}

/** All or none. Tracks with the same input share a take. */
async function startTakes(project: Project, armed: Armed): Promise<RollTake[]> {
  const takes: RollTake[] = [];
  try {
    for (const channel of new Set(armed.map(({ channel }) => channel))) {
      const fed = armed.filter((one) => one.channel === channel);
      const id = await startTake(channel, titleFor(project, fed[0].track.name));
      takes.push({ channel, id, tracks: fed.map(({ track, side }) => ({ id: track.id, side })) });
    }
    return takes;
  } catch (error) {
    await Promise.allSettled(takes.map((take) => endTake(take, true)));
    throw error;
  }
}

/** Until the signal. A device would otherwise be recorded for ever once the page has gone. */
function guardAgainstLeaving(takes: RollTake[], signal: AbortSignal): void {
  function leave(): void {
    for (const { channel, id } of takes) {
      api(`/channels/${channel}/orders`, { body: { verb: "stop", take: id }, keepalive: true }).catch(() => {});
    }
  }
  addEventListener("pagehide", leave, { signal });
  addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
}

/** `onStop` is called when the transport has stopped. */
export async function startRoll(session: ProjectSession, armed: Armed, onStop: () => void): Promise<Rolling> {
  const { sound, refuse } = session;
  const { play, stop, position } = sound.player.getState();
  sound.preload();
  const leadMs = await serverLeadMs();
  const takes = await startTakes(projectOf(session), armed);
  const over = new AbortController();
  guardAgainstLeaving(takes, over.signal);
  sound.recordOn(armed.map(({ track }) => track.id));
  const fromSeconds = position();
  // A first guess, which serves until the sound has been heard.
  let roll: Roll = { fromSeconds, originMs: performance.now() + leadMs - 1000 * fromSeconds, takes };
  let trouble: unknown;
  let stoppedMs: number | undefined;

  function note(change: Partial<Roll>): void {
    roll = { ...roll, ...change };
    if (stoppedMs !== undefined) roll.toSeconds = (stoppedMs - roll.originMs) / 1000;
    useOverdub.setState({ roll, landed: undefined });
    setUnplaced(session.id, roll);
  }

  function halt(): void {
    if (stoppedMs !== undefined) return;
    stoppedMs = performance.now() + leadMs;
    for (const unsubscribe of subscriptions) unsubscribe();
    note({});
    sound.recordOn([]);
    onStop();
  }

  /** A status that is pushed may be older than the take, so the server is asked. */
  async function checkOn({ channel, id }: RollTake): Promise<void> {
    const status = await channelStatus(channel);
    if (stoppedMs !== undefined || isUnderWay(id, status)) return;
    stop();
    if (status.trouble) trouble = new TakeupError(status.trouble.message, status.trouble);
  }

  const subscriptions = [
    sound.player.subscribe(({ isPlaying }, before) => before.isPlaying && !isPlaying && halt()),
    useStatus.subscribe(({ channels }) => {
      const known = roll.takes.map((take) => timed(take, channels[take.channel]));
      if (known.some((take, index) => take.heardFromMs !== roll.takes[index].heardFromMs)) note({ takes: known });
      for (const take of takes) if (!isUnderWay(take.id, channels[take.channel])) checkOn(take).catch(refuse);
    }),
  ];

  note({});
  play();
  if (!sound.player.getState().isPlaying) halt();
  try {
    const originMs = await playedOriginMs(sound);
    if (originMs !== undefined) note({ originMs: originMs + leadMs });
  } catch (error) {
    stop();
    await Promise.allSettled(takes.map((take) => endTake(take, true)));
    over.abort();
    useOverdub.setState({ roll: undefined });
    setUnplaced(session.id, undefined);
    throw error;
  }

  return {
    channels: takes.map(({ channel }) => channel),
    async end() {
      stop();
      const { latenciesMs } = useInputs.getState();
      await pause(TAIL_MS + Math.max(0, ...takes.map(({ channel }) => latenciesMs[channel] ?? 0)));
      over.abort();
      return { roll, trouble };
    },
  };
}
