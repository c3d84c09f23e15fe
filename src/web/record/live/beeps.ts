/** Beeps follow the status, so that a start by a timer or by the level is heard too. */
import type { TakeStatus } from "../../../schedule/channels/status.ts";
import type { View } from "../view.ts";

export type Beep = "start" | "stop" | "reminder";
type Wanted = Pick<View, "beepsAtStart" | "beepsAtStop" | "beepEverySeconds">;

function isUnderWay(take: TakeStatus | undefined): take is TakeStatus {
  return take?.state === "recording" || take?.state === "paused";
}

export function beepBetween(before: TakeStatus[], after: TakeStatus[], wanted: Wanted): Beep | undefined {
  const match = (take: TakeStatus, others: TakeStatus[]) => others.find(({ id }) => id === take.id);
  const startsIn = (these: TakeStatus[], others: TakeStatus[]) =>
    these.some((take) => isUnderWay(take) && !isUnderWay(match(take, others)));
  if (wanted.beepsAtStart && startsIn(after, before)) return "start";
  if (wanted.beepsAtStop && startsIn(before, after)) return "stop";
  if (!wanted.beepEverySeconds) return undefined;
  const round = ({ seconds }: TakeStatus) => Math.floor(seconds / wanted.beepEverySeconds);
  return after.some((take) => round(take) > round(match(take, before) ?? take)) ? "reminder" : undefined;
}
