import { useRef, useState } from "react";
import type { Player } from "./player.ts";

const RATES = [-64, -16, -4, -2, -1, -0.5, -0.25, 0.25, 0.5, 1, 1.5, 2, 3, 4, 8, 16, 32, 64, 256];
const NORMAL = RATES.indexOf(1);

/** It holds a speed for as long as it is held, and springs back to normal. */
export function RateSlider({ player }: { player: Player }) {
  const [position, setPosition] = useState(NORMAL);
  const before = useRef<number>(undefined);

  function move(to: number) {
    before.current ??= player.state.rate;
    setPosition(to);
    player.setRate(RATES[to]);
  }

  function release() {
    if (before.current !== undefined) player.setRate(before.current === 0 ? 0 : 1);
    before.current = undefined;
    setPosition(NORMAL);
  }

  return (
    <input
      type="range"
      className="archive-rate"
      aria-label="Speed"
      title="Hold it left to go slower and backwards, and right to go faster"
      aria-valuetext={`${RATES[position]} times`}
      max={RATES.length - 1}
      value={position}
      onChange={({ target }) => move(target.valueAsNumber)}
      // A drag must not leave it with the arrow keys, which move the player.
      onPointerUp={({ currentTarget }) => {
        release();
        currentTarget.blur();
      }}
      onTouchEnd={release}
      onKeyUp={release}
      onBlur={release}
    />
  );
}
