import { type CSSProperties, useEffect, useEffectEvent, useRef } from "react";
import { clamp } from "../../../dsp/clamp.ts";
import { CLIPPED_DB } from "../../../schedule/channels/level-advice.ts";
import type { Levels } from "../../../schedule/channels/status.ts";
import { decibelText } from "../../ui/words.ts";
import { watch } from "../live/stream.ts";
import { useView } from "../view.ts";
import { moveNeedle, type Needle } from "./ballistics.ts";
import "./meter.css";

/** With no reading for so long, the source has stopped, and the bars must not stand still as if it had not. */
const STALE_MS = 1500;

interface Props {
  channel: string;
  bars: number;
  thresholdDb?: number;
  isInSight: boolean;
  onPeak?(peakDb: number): void;
  onReset?(): void;
}

/** Only transforms change, and React is not involved. */
export function Meter({ channel, bars, thresholdDb, isInSight, onPeak, onReset }: Props) {
  const { floorDb, lowDb, highDb, zeroDb } = useView();
  const [list, figure] = [useRef<HTMLSpanElement>(null), useRef<HTMLSpanElement>(null)];
  const needles = useRef<Needle[]>([]);
  const share = (db: number) => clamp(1 - db / floorDb, 0, 1);
  const place = (db: number) => `${(100 * share(db)).toFixed(1)}%`;

  const draw = useEffectEvent((peaksDb: number[]) => {
    needles.current = peaksDb.map((db, index) => moveNeedle(needles.current[index], db, performance.now()));
    for (const [index, bar] of [...(list.current?.children ?? [])].entries()) {
      const { peakDb = floorDb, heldDb = floorDb } = needles.current[index] ?? {};
      const [cover, held] = bar.children as Iterable<HTMLElement>;
      cover.style.transform = `translateX(${place(peakDb)})`;
      held.style.transform = `translateX(${place(heldDb)})`;
    }
    const highestDb = Math.max(...needles.current.map(({ heldDb }) => heldDb));
    const text = decibelText(highestDb > floorDb ? highestDb - zeroDb : Number.NEGATIVE_INFINITY);
    if (figure.current && figure.current.textContent !== text) figure.current.textContent = text;
    figure.current?.toggleAttribute("data-over", highestDb >= CLIPPED_DB);
    if (peaksDb.length > 0) onPeak?.(Math.max(...peaksDb));
  });

  useEffect(() => {
    if (!isInSight) return undefined;
    let staleness: ReturnType<typeof setTimeout> | undefined;
    function take({ peakDb }: Levels) {
      draw(peakDb);
      clearTimeout(staleness);
      staleness = setTimeout(() => draw([]), STALE_MS);
    }
    draw([]);
    const stop = watch({ levels: { channel, take } });
    return () => {
      clearTimeout(staleness);
      stop();
    };
  }, [channel, isInSight]);

  const step = floorDb < -72 ? 24 : floorDb < -36 ? 12 : 6;
  const ticks = Array.from({ length: 25 }, (_, index) => (index - 20) * step).filter(
    (db) => db + zeroDb > floorDb && db + zeroDb <= 0,
  );
  return (
    <button
      type="button"
      className="quiet input-meter"
      title="Peak levels in dB. A click forgets the loudest passage."
      style={{ "--low": place(lowDb), "--high": place(highDb) } as CSSProperties}
      onClick={() => {
        needles.current = [];
        onReset?.();
      }}
    >
      <span className="input-scale" aria-hidden>
        <span ref={list} className="input-bars">
          {Array.from({ length: bars }, (_, index) => index).map((index) => (
            <span key={index}>
              <span className="input-cover" />
              <span className="input-held" />
            </span>
          ))}
        </span>
        {thresholdDb !== undefined && (
          <span
            className="input-threshold"
            title={`Silence is under ${thresholdDb} dBFS`}
            style={{ left: place(thresholdDb) }}
          />
        )}
        {ticks.map((db) => (
          <span key={db} className="input-tick" style={{ left: place(db + zeroDb) }}>
            {`${db}`.replace("-", "−")}
          </span>
        ))}
      </span>
      <span className="unseen">Peak level in dB</span>
      <span ref={figure} className="input-figure" />
    </button>
  );
}
