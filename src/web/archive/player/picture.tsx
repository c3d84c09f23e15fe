import { AudioLines, LoaderCircle } from "lucide-react";
import { useCallback } from "react";
import { useStore } from "zustand";
import { offsetAt } from "../../../schedule/archive/stretches.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { dateText, timeText } from "../times.ts";
import type { Player, PlayerState } from "./player.ts";
import { Still } from "./still.tsx";

function titleOf({ stretch, atMs }: PlayerState): string | undefined {
  if (!stretch) return undefined;
  const offset = offsetAt(stretch, atMs);
  const mark = stretch.clip.marks.findLast(({ kind, offsetSeconds }) => kind === "title" && offsetSeconds <= offset);
  return mark?.label ?? stretch.clip.title;
}

function Caption({ player }: { player: Player }) {
  const text = useStore(player.store, ({ atMs, channel: { name, zone } }) => {
    return `${name} · ${dateText(atMs, zone)} ${timeText(atMs, zone)}`;
  });
  return <p className="archive-caption">{text}</p>;
}

export function Picture({ player, isActualSize }: { player: Player; isActualSize: boolean }) {
  const { store } = player;
  const kind = useStore(store, ({ stretch }) => stretch && (stretch.clip.signal.picture ? "picture" : "sound"));
  const title = useStore(store, titleOf);
  const isWaiting = useStore(store, (state) => state.isWaiting);
  const failure = useStore(store, (state) => state.failure);
  const mount = useCallback((node: HTMLElement | null) => node?.prepend(player.video), [player]);
  return (
    <div className="archive-picture" data-kind={kind ?? undefined} data-actual={isActualSize || undefined} ref={mount}>
      <Still player={player} />
      {kind === "sound" && (
        <p className="archive-notice">
          <AudioLines aria-hidden />
          {title}
        </p>
      )}
      {kind === null && !isWaiting && <p className="archive-notice">Nothing was recorded at this time.</p>}
      {isWaiting && <LoaderCircle className="archive-waiting" role="status" aria-label="Loading" />}
      <Caption player={player} />
      <FailureNote failure={failure} />
    </div>
  );
}
