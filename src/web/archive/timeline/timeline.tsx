import { type PointerEvent, useEffect, useEffectEvent, useRef } from "react";
import { useStore } from "zustand";
import { clamp } from "../../../dsp/clamp.ts";
import { layOut } from "../../../schedule/archive/stretches.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import { useSize } from "../../stage/use-size.ts";
import type { Desk } from "../desk.ts";
import type { Player } from "../player/player.ts";
import { useClips } from "../queries.ts";
import { timeText } from "../times.ts";
import { Lane, placed } from "./lane.tsx";
import { fitted, shareOf, ticksOf, within, zoomed } from "./view.ts";
import "./timeline.css";

const WHEEL_PIXELS_TO_DOUBLE = 250;

function Playhead({ player, view }: { player: Player; view: Period }) {
  const share = useStore(player.store, ({ atMs }) => Math.round(1e4 * shareOf(view, atMs)) / 1e4);
  const seconds = useStore(player.store, ({ atMs }) => Math.floor(atMs / 1000));
  return (
    <div
      className="archive-playhead"
      style={{ left: `${100 * clamp(share, -1, 2)}%` }}
      role="slider"
      tabIndex={0}
      aria-label="Time of day"
      aria-valuenow={clamp(Math.round(100 * share), 0, 100)}
      aria-valuetext={timeText(1000 * seconds, player.state.channel.zone)}
    />
  );
}

function PlayerLane({ player, day, view }: { player: Player; day: Period; view: Period }) {
  return <Lane channel={useStore(player.store, ({ channel }) => channel)} day={day} view={view} />;
}

/** It begins as what the day holds, and turns the page when the player leaves it. */
function useView(desk: Desk, day: Period): Period {
  const { first, view } = useStore(desk);
  const name = useStore(first.store, ({ channel }) => channel.name);
  const { data: clips, isPlaceholderData } = useClips(name, day);
  const shown = clips && !isPlaceholderData ? `${name} ${day.startMs}` : undefined;
  const showAll = useEffectEvent(() => desk.setState({ view: fitted(layOut(clips ?? []), first.state.atMs, day) }));
  useEffect(() => {
    if (shown) showAll();
  }, [shown]);
  useEffect(
    () =>
      first.store.subscribe(({ atMs, rate }, before) => {
        const { view } = desk.getState();
        if (!view || atMs === before.atMs || (atMs >= view.startMs && atMs <= view.endMs)) return;
        const lengthMs = view.endMs - view.startMs;
        // One who has scrolled away while it plays is left there.
        const isLookingElsewhere =
          (before.atMs < view.startMs || before.atMs > view.endMs) && Math.abs(atMs - before.atMs) < 1000;
        if (!isLookingElsewhere)
          desk.setState({ view: within(day, atMs - lengthMs * (rate < 0 ? 0.9 : 0.1), lengthMs) });
      }),
    [desk, first, day],
  );
  return view && view.startMs >= day.startMs && view.endMs <= day.endMs ? view : day;
}

/** A press goes there, a drag scrubs, and with Shift it chooses a range. The wheel zooms, and sideways it scrolls. */
export function Timeline({ desk, day }: { desk: Desk; day: Period }) {
  const { first, second, inMs, outMs } = useStore(desk);
  const zone = useStore(first.store, ({ channel }) => channel.zone);
  const view = useView(desk, day);
  const { ref, size } = useSize();
  const drag = useRef<{ anchorMs?: number; rate: number }>(undefined);
  const lengthMs = view.endMs - view.startMs;
  const { ticks, stepMs } = ticksOf(view, size.width, zone);

  function instantUnder({ clientX }: { clientX: number }): number {
    const share = clamp((clientX - (ref.current?.getBoundingClientRect().left ?? 0)) / size.width, 0, 1);
    // Rounded out of the view, it would turn the page under the pointer.
    return clamp(Math.round(view.startMs + share * lengthMs), Math.ceil(view.startMs), Math.ceil(view.endMs) - 1);
  }

  function move(event: PointerEvent) {
    if (!drag.current) return;
    const [ms, { anchorMs }] = [instantUnder(event), drag.current];
    if (anchorMs === undefined) first.go(ms, 0);
    else if (ms !== anchorMs) desk.setState({ inMs: Math.min(ms, anchorMs), outMs: Math.max(ms, anchorMs) });
  }

  function press(event: PointerEvent) {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag.current = { anchorMs: event.shiftKey ? instantUnder(event) : undefined, rate: first.state.rate };
    move(event);
  }

  function release() {
    if (drag.current && drag.current.anchorMs === undefined && drag.current.rate !== 0)
      first.setRate(drag.current.rate);
    drag.current = undefined;
  }

  const turn = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const { deltaX, deltaY, shiftKey } = event;
    const sideways = Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : shiftKey ? deltaY : 0;
    desk.setState({
      view: sideways
        ? within(day, view.startMs + (sideways / size.width) * lengthMs, lengthMs)
        : zoomed(view, 2 ** (deltaY / WHEEL_PIXELS_TO_DOUBLE), instantUnder(event), day),
    });
  });
  useEffect(() => {
    const removal = new AbortController();
    ref.current?.addEventListener("wheel", (event) => turn(event), { passive: false, signal: removal.signal });
    return () => removal.abort();
  }, [ref]);

  const range = (inMs ?? outMs) !== undefined && { startMs: inMs ?? outMs ?? 0, endMs: outMs ?? inMs ?? 0 };
  return (
    <div
      className="archive-timeline"
      ref={ref}
      onPointerDown={press}
      onPointerMove={move}
      onLostPointerCapture={release}
    >
      <div className="archive-ruler">
        {ticks.map((ms) => (
          <span key={ms} style={{ left: `${100 * shareOf(view, ms)}%` }}>
            {timeText(ms, zone).slice(0, stepMs < 60_000 ? 8 : 5)}
          </span>
        ))}
      </div>
      <PlayerLane player={first} day={day} view={view} />
      {second && <PlayerLane player={second} day={day} view={view} />}
      {range && range.endMs >= view.startMs && <div className="archive-range" style={placed(view, range)} />}
      <Playhead player={first} view={view} />
    </div>
  );
}
