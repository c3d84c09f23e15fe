/** A gamepad's first buttons as the triggers' contacts. Once on, it goes on while other screens are shown. */
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Answer } from "../../schedule/timers/records.ts";
import { TRIGGER_COUNT } from "../../schedule/timers/timer.ts";
import type { Failure } from "../../server/api.ts";
import { api, failureOf } from "../api.ts";

const LOOK_MS = 20;

export const TRIGGER_NUMBERS = Array.from({ length: TRIGGER_COUNT }, (_, index) => index + 1);

export const useGamepad = create(persist(() => ({ isOn: false }), { name: "takeup-trigger-gamepad" }));
/** What came of the latest event. */
export const useAnswers = create<{ answers?: Answer[]; failure?: Failure }>(() => ({}));

let sending: Promise<void> = Promise.resolve();

/** In order, or a short press could arrive as an opening and then a closing. */
export function setContact(number: number, isClosed: boolean): void {
  sending = sending.then(() =>
    api<Answer[]>(`/triggers/${number}/${isClosed ? "close" : "open"}`, { method: "POST" }).then(
      (answers) => useAnswers.setState({ answers }, true),
      (error) => useAnswers.setState({ failure: failureOf(error) }, true),
    ),
  );
}

const pressed = new Set<number>();
let looking: ReturnType<typeof setInterval> | undefined;

function look(): void {
  // Browsers offer gamepads only to pages on this machine or behind HTTPS.
  const pads = navigator.getGamepads?.() ?? [];
  for (const number of TRIGGER_NUMBERS) {
    const isDown = pads.some((pad) => pad?.buttons[number - 1]?.pressed);
    if (isDown === pressed.has(number)) continue;
    if (isDown) pressed.add(number);
    else pressed.delete(number);
    setContact(number, isDown);
  }
}

function follow({ isOn }: { isOn: boolean }): void {
  clearInterval(looking);
  if (isOn) looking = setInterval(look, LOOK_MS);
}

follow(useGamepad.getState());
useGamepad.subscribe(follow);
