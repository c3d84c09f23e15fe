/** What each order does to a channel. */
import type { Order } from "../../../schedule/channels/orders.ts";
import { Conflict, NotFound } from "../../../store/refusals.ts";
import { checkRemoteSettings } from "../places.ts";
import { discard, retake, startByHand } from "./by-hand.ts";
import type { Desk } from "./desk.ts";
import { takeSnapshot } from "./snapshot.ts";
import type { Running } from "./takes.ts";

function chosen({ takes, channel }: Desk, id: string | undefined): Running[] {
  const found = takes.running.filter(({ take }) => id === undefined || take.status().id === id);
  if (found.length > 0) return found;
  if (id === undefined) throw new Conflict(`${channel.name} is not recording.`, { cure: "Start it first." });
  throw new NotFound(`${channel.name} has no take "${id}" under way.`, { cure: "It may have ended." });
}

async function start(desk: Desk, { verb, title, settings }: Order & { verb: "start" | "restart" }): Promise<void> {
  const paused = desk.takes.running.filter(({ take }) => take.status().state === "paused");
  if (verb === "start" && paused.length > 0) {
    for (const { take } of paused) take.resume();
    return;
  }
  const underWay = desk.takes.own();
  if (verb === "start" && underWay.length > 0) {
    throw new Conflict(`${desk.channel.name} is recording already.`, { cure: "Stop it first, or restart it." });
  }
  await checkRemoteSettings(desk.around.library, settings);
  await startByHand(desk, { title, settings }, underWay);
}

async function stop(desk: Desk, order: Order & { verb: "stop" }): Promise<void> {
  const isIdle = order.take === undefined && desk.takes.running.length === 0;
  const stopping = isIdle ? [] : chosen(desk, order.take);
  if (order.discard && stopping.some(({ origin }) => origin !== "hand")) {
    const cure = "Stop it, and delete what you do not want in the archive.";
    throw new Conflict("Only a recording that was started by hand can be discarded.", { cure });
  }
  if (order.take === undefined) desk.duty.dismiss(Date.now());
  desk.takes.trouble = undefined;
  const end = (running: Running) =>
    order.discard ? discard(desk, running) : running.take.stop().then(() => running.over);
  await Promise.all(stopping.map(end));
  // The machine is not put to sleep under the hands of whoever pressed the button.
  desk.around.aftermath.hasRecorded = false;
}

export async function obey(desk: Desk, order: Order): Promise<void> {
  switch (order.verb) {
    case "start":
    case "restart":
      return start(desk, order);
    case "stop":
      return stop(desk, order);
    case "retake":
      return retake(desk);
    case "pause":
    case "resume":
    case "split":
      for (const { take } of chosen(desk, order.take)) take[order.verb]();
      break;
    case "mark":
      for (const { take } of chosen(desk, order.take)) take.mark(order.label);
      break;
    case "limit":
      for (const { take } of chosen(desk, order.take)) take.limit(order.durationSeconds ?? undefined);
      break;
    case "standby":
    case "close":
      desk.standBy(order.verb === "standby");
      if (!desk.source.isHeld) desk.source.shut();
      break;
    case "reset-drops":
      return desk.resetDrops();
    case "count-from":
      return desk.around.library.clips.countFrom(desk.channel.name, order.next);
    case "snapshot":
      desk.snapshot = await takeSnapshot(desk, order);
  }
}
