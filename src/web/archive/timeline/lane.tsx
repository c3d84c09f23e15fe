import { type CSSProperties, memo, useMemo } from "react";
import type { LogEntry } from "../../../schedule/archive/clip.ts";
import { instantIn, layOut } from "../../../schedule/archive/stretches.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import type { Tuning } from "../player/player.ts";
import { useClips, useLog } from "../queries.ts";
import { timeText } from "../times.ts";
import { shareOf } from "./view.ts";

const SHOWN_KINDS: LogEntry["kind"][] = ["gap", "silence", "dropped"];
const MARK_NAMES = { user: "Mark", pause: "Pause", title: "Title" };

interface Item extends Period {
  key: string;
  kind: string;
  about: string;
  label?: string;
}

export function placed(view: Period, { startMs, endMs }: Period): CSSProperties {
  const [left, right] = [Math.max(0, shareOf(view, startMs)), Math.min(1, shareOf(view, endMs))];
  return { left: `${100 * left}%`, width: `${100 * Math.max(0, right - left)}%` };
}

function useItems({ name, zone }: Tuning, day: Period): Item[] {
  const [clips, log] = [useClips(name, day).data, useLog(name, day).data];
  return useMemo(() => {
    const line = layOut(clips ?? []);
    const isMissing = new Set(clips?.filter(({ presence }) => presence !== "there").map(({ id }) => id));
    const recorded = line.map(({ clip, startMs, endMs }) => ({
      key: `${clip.id} ${startMs}`,
      kind: clip.state === "done" && isMissing.has(clip.id) ? "missing" : "clip",
      about: `${timeText(startMs, zone)} to ${timeText(endMs, zone)}: ${clip.path}`,
      label: clip.title,
      startMs,
      endMs,
    }));
    const marks = (clips ?? []).flatMap((clip) =>
      clip.marks.map(({ kind, label, offsetSeconds }, index) => {
        const startMs = instantIn(clip, offsetSeconds);
        const endMs = instantIn(clip, clip.marks[index + 1]?.offsetSeconds ?? clip.seconds);
        const about = `${timeText(startMs, zone)}: ${label ?? MARK_NAMES[kind]}`;
        return { key: `${clip.id} mark ${index}`, kind: "mark", about, label, startMs, endMs };
      }),
    );
    const events = (log ?? [])
      .filter(({ kind }) => SHOWN_KINDS.includes(kind))
      .map(({ id, kind, at, end = at, message }) => {
        const [startMs, endMs] = [Date.parse(at), Date.parse(end)];
        return { key: `${id}`, kind, about: `${timeText(startMs, zone)}: ${message}`, startMs, endMs };
      });
    return [...recorded, ...marks, ...events];
  }, [clips, log, zone]);
}

/** What a channel recorded and met. */
export const Lane = memo(function Lane({ channel, day, view }: { channel: Tuning; day: Period; view: Period }) {
  const items = useItems(channel, day).filter(({ startMs, endMs }) => endMs >= view.startMs && startMs <= view.endMs);
  return (
    <div className="archive-lane">
      {items.map((item) => (
        <span key={item.key} data-kind={item.kind} title={item.about} style={placed(view, item)}>
          {item.label}
        </span>
      ))}
    </div>
  );
});
