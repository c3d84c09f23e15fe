import { useEffect, useRef } from "react";
import { counterText } from "../words.ts";

const TICK_MS = 100;
/** It runs on by itself between two reports, and no further. */
const MOST_AHEAD_SECONDS = 1.5;

interface Props {
  seconds: number;
  /** When `seconds` was true, while it is running. */
  sinceMs: number | undefined;
  fps?: number;
}

export function Counter({ seconds, sinceMs, fps }: Props) {
  const text = useRef<HTMLSpanElement>(null);
  const shown = useRef(0);
  useEffect(() => {
    function tick() {
      const ahead = sinceMs === undefined ? 0 : Math.min((performance.now() - sinceMs) / 1000, MOST_AHEAD_SECONDS);
      // Sound comes in portions, so a report may be a little behind what was shown.
      const isJitter = sinceMs !== undefined && shown.current - seconds - ahead < MOST_AHEAD_SECONDS;
      shown.current = Math.max(seconds + ahead, isJitter ? shown.current : 0);
      if (text.current) text.current.textContent = counterText(shown.current, fps);
    }
    tick();
    const timer = sinceMs === undefined ? undefined : setInterval(tick, TICK_MS);
    return () => clearInterval(timer);
  }, [seconds, sinceMs, fps]);
  return <span ref={text} className="tile-counter" role="timer" />;
}
