import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useState } from "react";
import { DAY_MS, instantOf, isoOf, localFields, midnightOf, wallOf } from "../../../schedule/clock.ts";
import { EVERY_DAY } from "../../../schedule/timers/weekdays.ts";
import { failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { useEntries } from "../data.ts";
import { daysText, weekdayName } from "../dates.ts";
import { Day, type WeekActions } from "./day.tsx";
import { mondayOf } from "./layout.ts";
import "./week.css";

const WEEK_MS = 7 * DAY_MS;
const HOURS = Array.from({ length: 24 }, (_, hour) => `${String(hour).padStart(2, "0")}:00`);

function useNow(): number {
  const [nowMs, setNow] = useState(Date.now);
  useEffect(() => {
    const ticking = setInterval(() => setNow(Date.now()), 30_000);
    return () => clearInterval(ticking);
  }, []);
  return nowMs;
}

function scrollToNow(grid: HTMLElement | null): void {
  const { hour, weekday } = localFields(Date.now());
  grid?.scrollTo((grid.scrollWidth * (weekday - 1.5)) / 7.5, (grid.scrollHeight * (hour - 2)) / 24);
}

export function Week(actions: WeekActions) {
  const nowMs = useNow();
  const [monday, setMonday] = useState(() => mondayOf(nowMs));
  const [fromMs, toMs] = [instantOf(monday), instantOf(monday + WEEK_MS)];
  const { data: entries = [], error } = useEntries(`/timers/plan?from=${isoOf(fromMs)}&to=${isoOf(toMs)}&all=true`);
  const days = EVERY_DAY.map((day) => ({ name: weekdayName(day, "short"), dayMs: monday + (day - 1) * DAY_MS }));

  return (
    <>
      <div className="week-bar row">
        <IconButton icon={ChevronLeft} label="The week before" onClick={() => setMonday(monday - WEEK_MS)} />
        <IconButton icon={ChevronRight} label="The week after" onClick={() => setMonday(monday + WEEK_MS)} />
        <button type="button" onClick={() => setMonday(mondayOf(nowMs))}>
          Today
        </button>
        <strong role="status">{daysText(fromMs, toMs - 1)}</strong>
        <span className="faint grow clipped">Click or drag to add a timer. Padding is hatched.</span>
      </div>
      <FailureNote failure={error ? failureOf(error) : undefined} />
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the focus. */}
      <section className="week" aria-label="The week" tabIndex={0} ref={scrollToNow}>
        <div className="week-head" />
        {days.map(({ name, dayMs }) => (
          <div key={name} className="week-head" aria-current={dayMs === midnightOf(wallOf(nowMs)) ? "date" : undefined}>
            {`${name} ${new Date(dayMs).getUTCDate()}`}
          </div>
        ))}
        <div className="week-hours faint" aria-hidden>
          {HOURS.map((hour) => (
            <span key={hour}>{hour}</span>
          ))}
        </div>
        {days.map(({ name, dayMs }) => (
          <Day key={name} {...{ dayMs, entries, nowMs }} {...actions} />
        ))}
      </section>
    </>
  );
}
