import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import { coveredMs, periodOf } from "../../../schedule/timers/period.ts";
import type { Entry, Forecast } from "../../../schedule/timers/records.ts";
import { hoursText } from "../../../schedule/timers/words.ts";
import { api, failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { dayText } from "../dates.ts";

const TYPING_MS = 200;

function summaryOf(entry: Entry): string {
  const { title, start, parts, members, expectedBytes } = entry;
  const recorded = parts.length > 0 ? parts : [entry];
  const facts = [
    `${dayText(Date.parse(start))}, ${recorded.map((part) => hoursText(part)).join(" and ")}`,
    formatTime(coveredMs(periodOf(entry), recorded.map(periodOf)) / 1000, 0),
    expectedBytes !== undefined && `about ${bytesText(expectedBytes)}`,
    members.length > 1 && `one recording, as "${title}"`,
  ];
  return facts.filter(Boolean).join(" · ");
}

/** What saving the form would bring about. */
export function ForecastNote({ path, body }: { path: string; body: unknown }) {
  const text = JSON.stringify(body);
  const [asked, ask] = useState(text);
  useEffect(() => {
    const waiting = setTimeout(() => ask(text), TYPING_MS);
    return () => clearTimeout(waiting);
  }, [text]);
  const { data, error } = useQuery({
    queryKey: ["timers", path, asked],
    queryFn: () => api<Forecast>(`${path}/forecast`, { body: JSON.parse(asked) }),
    placeholderData: keepPreviousData,
  });
  if (!error && !data?.next && !data?.warnings.length) return null;
  return (
    <div className="timer-forecast">
      {data?.next && <p role="status">{summaryOf(data.next)}</p>}
      {data?.warnings.map((message) => (
        <FailureNote key={message} failure={{ message }} />
      ))}
      {error && <FailureNote failure={failureOf(error)} />}
    </div>
  );
}
