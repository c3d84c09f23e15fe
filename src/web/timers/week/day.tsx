import { type MouseEvent, type PointerEvent, useRef, useState } from "react";
import { clamp } from "../../../dsp/clamp.ts";
import { DAY_MS, HOUR_MS, instantOf, MINUTE_MS, wallOf } from "../../../schedule/clock.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import type { Entry } from "../../../schedule/timers/records.ts";
import { hoursText, hourText, STATE_NAMES } from "../../../schedule/timers/words.ts";
import { keyOf } from "../data.ts";
import { toneOf } from "../state-tag.tsx";
import { type Block, blocksOf, onTheWall, placeIn } from "./layout.ts";

export interface WeekActions {
  onOpen(id: string, start: string): void;
  onAdd(times: Period): void;
}

const STEP_MS = 15 * MINUTE_MS;

/** Its padding is hatched, and each of its programmes is a button. */
function Recording({ block, day, onOpen }: { block: Block; day: Period } & Pick<WeekActions, "onOpen">) {
  const { entry, lane, lanes } = block;
  const across = { left: `${(94 * lane) / lanes}%`, width: `${94 / lanes}%` };
  const isPadded = entry.members.length > 1 || entry.start < entry.members[0].start || entry.end > entry.members[0].end;
  return (
    <div
      className="week-block"
      data-tone={toneOf(entry.state)}
      data-padded={isPadded || undefined}
      style={{ ...placeIn(day, block), ...across }}
    >
      {entry.members.map((member) => {
        const { timer, title, start, state, note } = member;
        const times = onTheWall(member);
        if (times.endMs <= day.startMs || times.startMs >= day.endMs) return null;
        const about = [`${title}, ${entry.channel}, ${hoursText(member)}`, STATE_NAMES[state], note]
          .filter(Boolean)
          .join(". ");
        const style = placeIn(block, isPadded ? times : block);
        return (
          <button
            key={timer + start}
            type="button"
            data-tone={toneOf(state)}
            title={about}
            style={style}
            onClick={() => onOpen(timer, start)}
          >
            <strong>{title}</strong>
            <span>{`${hoursText(member)} ${entry.channel}`}</span>
          </button>
        );
      })}
    </div>
  );
}

export function Day({
  dayMs,
  entries,
  nowMs,
  onOpen,
  onAdd,
}: { dayMs: number; entries: Entry[]; nowMs: number } & WeekActions) {
  const day = { startMs: dayMs, endMs: dayMs + DAY_MS };
  const [drawn, setDrawn] = useState<Period>();
  const pressedMs = useRef<number>(undefined);
  const now = wallOf(nowMs);

  function stepAt({ clientY, currentTarget }: MouseEvent): number {
    const { top, height } = currentTarget.getBoundingClientRect();
    return dayMs + clamp(Math.floor((((clientY - top) / height) * DAY_MS) / STEP_MS) * STEP_MS, 0, DAY_MS - STEP_MS);
  }

  function press(event: PointerEvent) {
    if (event.button !== 0 || event.target !== event.currentTarget) return;
    pressedMs.current = stepAt(event);
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent) {
    const [from, to] = [pressedMs.current, stepAt(event)];
    if (from === undefined || (from === to && !drawn)) return;
    setDrawn({ startMs: Math.min(from, to), endMs: Math.max(from, to) + STEP_MS });
  }

  function drop() {
    pressedMs.current = undefined;
    setDrawn(undefined);
  }

  function release() {
    const from = pressedMs.current;
    if (from === undefined) return;
    const { startMs, endMs } = drawn ?? { startMs: from, endMs: from + HOUR_MS };
    onAdd({ startMs: instantOf(startMs), endMs: instantOf(endMs) });
    drop();
  }

  return (
    <div className="week-day" onPointerDown={press} onPointerMove={move} onPointerUp={release} onPointerCancel={drop}>
      {blocksOf(entries, dayMs).map((block) => (
        <Recording key={keyOf(block.entry)} {...{ block, day, onOpen }} />
      ))}
      {drawn && (
        <div className="week-drawn" style={placeIn(day, drawn)}>
          {`${hourText(drawn.startMs, "UTC")}–${hourText(drawn.endMs, "UTC")}`}
        </div>
      )}
      {now >= day.startMs && now < day.endMs && (
        <div className="week-now" style={placeIn(day, { startMs: now, endMs: now })} />
      )}
    </div>
  );
}
