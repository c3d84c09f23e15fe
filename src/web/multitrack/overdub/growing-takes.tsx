import { useEffect, useRef, useState } from "react";
import { dbToGain } from "../../../dsp/decibels.ts";
import { watch } from "../../record/live/stream.ts";
import { type Context, faintly } from "../../stage/paint/inks.ts";
import { Picture } from "../../stage/picture.tsx";
import { isNewBeat, useFrames } from "../../transport/use-frames.ts";
import { useProjectSession } from "../session.ts";
import { rowOfTrack, type TrackRow } from "../view/rows.ts";
import { type Scene, TITLE_HEIGHT } from "../view/scene.ts";
import type { Roll } from "./roll.ts";

const PEAKS_PER_SECOND = 20;
const INKS = { body: "#3a1917", title: "#c4372d", wave: "#ff8f86", name: "#ffffff" };

interface Growth {
  from: number;
  to: number;
  /** From `from` on. */
  peaks: number[];
}

function paintGrowth(context: Context, scene: Scene, { top, height, zone }: TrackRow, { from, to, peaks }: Growth) {
  const { xOf, frameAt } = scene.scaleIn(zone);
  const { sampleRate } = scene.project;
  const left = Math.max(0, Math.round(xOf(from * sampleRate)));
  const width = Math.min(scene.view.size.width, Math.round(xOf(to * sampleRate))) - left;
  if (width <= 0) return;
  const reach = (height - 3 - TITLE_HEIGHT) / 2;
  const indexAt = (x: number) => Math.max(0, Math.floor((frameAt(x) / sampleRate - from) * PEAKS_PER_SECOND));
  context.fillStyle = INKS.body;
  faintly(context, 0.92, () => context.fillRect(left, top + 1, width, height - 3));
  context.fillStyle = INKS.title;
  context.fillRect(left, top + 1, width, TITLE_HEIGHT);
  context.fillStyle = INKS.wave;
  for (let x = left; x < left + width; x++) {
    const covered = peaks.slice(indexAt(x), Math.max(indexAt(x) + 1, indexAt(x + 1)));
    const half = Math.max(0.5, reach * Math.min(1, Math.max(0, ...covered) * scene.view.magnification));
    context.fillRect(x, top + 1 + TITLE_HEIGHT + reach - half, 1, 2 * half);
  }
  context.fillStyle = INKS.name;
  if (width > context.measureText("Recording").width + 8)
    context.fillText("Recording", left + 4, top + 1 + TITLE_HEIGHT / 2);
}

/** The clips that are being recorded, sketched from their inputs' meters. */
export function GrowingTakes({ scene, roll }: { scene: Scene; roll: Roll }) {
  const { position } = useProjectSession().sound.player.getState();
  const [{ fromSeconds: from, takes }] = useState(roll);
  const [peaks] = useState(() => takes.map(({ tracks }) => tracks.map((): number[] => [])));
  const [reached, setReached] = useState(from);
  const drawnMs = useRef(0);
  useFrames((nowMs) => {
    if (isNewBeat(drawnMs.current, nowMs)) setReached(position());
    drawnMs.current = nowMs;
  });
  useEffect(() => {
    const ends = takes.map(({ channel, tracks }, number) => {
      function take({ peakDb }: { peakDb: number[] }) {
        const count = (position() - from) * PEAKS_PER_SECOND;
        for (const [index, { side = -1 }] of tracks.entries()) {
          const [list, peak] = [peaks[number][index], dbToGain(peakDb[side] ?? Math.max(...peakDb))];
          if (list.length >= count && count > 0) list.push(Math.max(list.pop() ?? 0, peak));
          while (list.length < count) list.push(peak);
        }
      }
      return watch({ levels: { channel, take } });
    });
    return () => {
      for (const end of ends) end();
    };
  }, [takes, peaks, from, position]);

  function paint(context: Context) {
    for (const [number, { tracks }] of takes.entries()) {
      for (const [index, { id }] of tracks.entries()) {
        const row = rowOfTrack(scene.rows, id);
        if (row) paintGrowth(context, scene, row, { from, to: roll.toSeconds ?? reached, peaks: peaks[number][index] });
      }
    }
  }
  return <Picture size={scene.view.size} paint={paint} />;
}
