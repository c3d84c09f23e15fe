/** Takes that somebody starts, throws away and starts again, and who is there to be told what is wrong. */
import { dirname, join, parse, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { checkEncoding } from "../../../capture/convert/arguments.ts";
import { parseAddress } from "../../../capture/sources/address.ts";
import { TakeupError } from "../../../errors.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import { Conflict } from "../../../store/refusals.ts";
import { removeClip } from "../../archive/remove.ts";
import type { StartOrder } from "../controls.ts";
import { takeOrder } from "../order.ts";
import type { Desk } from "./desk.ts";
import type { Running } from "./takes.ts";

/** How long an order waits for a hook, a source or a chore, before it answers all the same. */
const PATIENCE_MS = 5000;
const LOOK_MS = 20;

function patiently(work: Promise<unknown>): Promise<unknown> {
  return Promise.race([work, sleep(PATIENCE_MS, undefined, { ref: false })]);
}

/** A wrong address or a full disk is the answer to the order. A source that is merely slow is not. */
async function confirm({ source, channel }: Desk, { take, over }: Running, waitsForSignal: boolean): Promise<void> {
  // Its bytes come only once the page has its answer.
  if (parseAddress(channel.address).kind === "browser") return;
  for (let waitedMs = 0; waitedMs < PATIENCE_MS; waitedMs += LOOK_MS) {
    const { state, trouble } = source.reception;
    if (state === "failed" || take.status().state === "ended") {
      const { error } = await take.stop().then(() => over);
      if (error || trouble) throw error ?? new TakeupError(trouble?.message ?? "", trouble);
      return;
    }
    if (take.status().file !== undefined || (waitsForSignal && state === "open")) return;
    await sleep(LOOK_MS);
  }
}

/** Those that it replaces end at the very sample with which it begins. */
export async function startByHand(desk: Desk, order: StartOrder, replaced: Running[] = []): Promise<void> {
  const { takes, around, channel } = desk;
  const { settings } = takeOrder(around.library, channel, order);
  await checkEncoding(settings.encoding);
  await patiently(takes.prepare(order));
  const isFlowing = replaced.length > 0 && desk.source.reception.state === "open";
  const handOver = isFlowing && { fromMs: takes.headMs, settings: { ...order.settings, preRollSeconds: 0 } };
  const running = takes.start("hand", { ...order, ...handOver });
  for (const { take } of replaced) take.endAt(running.order.fromMs ?? Date.now());
  await confirm(desk, running, settings.startOnSignal === true);
  await patiently(Promise.all(replaced.map(({ over }) => over)));
}

/** Stops a take without handing its last file to a recipe, and gives its files. */
async function withhold({ around: { aftermath } }: Desk, { take, over }: Running): Promise<Clip[]> {
  const { id } = take.status();
  aftermath.withheld.add(id);
  const { clips } = await take.stop().then(() => over);
  aftermath.withheld.delete(id);
  return clips;
}

async function remove({ around: { library, ledger } }: Desk, { id, channel, path }: Clip): Promise<void> {
  if (!library.clips.find(id)) return;
  await removeClip(library, id);
  ledger.log({ kind: "removed", at: new Date().toISOString(), channel, clip: id, message: `${path} was discarded.` });
}

export async function discard(desk: Desk, running: Running): Promise<void> {
  const clips = desk.around.aftermath.filesOf(await withhold(desk, running));
  await patiently(
    Promise.all(clips.map((clip) => desk.around.aftermath.later([clip], ([done]) => remove(desk, done)))),
  );
}

/** Deletes the last file of the latest take by hand, and records again under its name. */
export async function retake(desk: Desk): Promise<void> {
  const { takes, channel, around } = desk;
  const { library, aftermath } = around;
  const latest = takes.latestByHand;
  if (!latest || takes.own().some((other) => other !== latest)) {
    throw new Conflict(`${channel.name}: its latest recording was not started by hand.`, { cure: "Use start." });
  }
  const wasRunning = takes.running.includes(latest);
  const clips = await withhold(desk, latest);
  if (!wasRunning) await patiently(aftermath.chores.after(clips));
  const last = clips.length > 0 ? library.clips.find(clips[clips.length - 1].id) : undefined;
  const { title, settings } = latest.order;
  if (!last) return startByHand(desk, { title, settings });
  if (!wasRunning && last.state !== "done") {
    throw new Conflict(`${last.path}: is still being finished.`, { cure: "Try again when that is done." });
  }
  const { folder } = library.clips.aftercare(last.id);
  const name = join(relative(folder, dirname(last.path)), parse(last.path).name).replace(/[{}]/g, "$&$&");
  await remove(desk, last);
  await startByHand(desk, { title, settings: { ...settings, name } });
}
