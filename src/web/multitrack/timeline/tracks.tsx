import { useEffect, useLayoutEffect, useState } from "react";
import { Picture } from "../../stage/picture.tsx";
import { Playhead } from "../../stage/playhead.tsx";
import { Surface } from "../../stage/surface.tsx";
import { useSize } from "../../stage/use-size.ts";
import { hover } from "../gestures/drag.ts";
import { holdOnTracks, pressTracks, wheelOnTracks } from "../gestures/tracks.ts";
import { GrowingTakes } from "../overdub/growing-takes.tsx";
import { useOverdub } from "../overdub/state.ts";
import { paintTracks } from "../paint/tracks.ts";
import { usePeaks } from "../peaks/use-peaks.ts";
import { useProjectSession } from "../session.ts";
import { heightOf } from "../view/rows.ts";
import type { Scene } from "../view/scene.ts";
import { dropHandlers } from "./drop.ts";
import { Empty } from "./empty.tsx";
import { useScene } from "./use-scene.ts";

/** The runs of rows that the playhead goes through: all, unless groups have a cursor or a zoom of their own. */
function playedBands({ rows, view, settings }: Scene): { top: number; height: number }[] {
  const bands: { top: number; height: number }[] = [];
  for (const { top, height, zone } of [...rows, { top: heightOf(rows), height: view.size.height, zone: "" }]) {
    if (zone !== view.zone && (settings.ownCursor || settings.ownZoom)) continue;
    const last = bands.at(-1);
    if (last && last.top + last.height === top) last.height += height;
    else bands.push({ top, height });
  }
  return bands;
}

/** It is busy while a waveform in sight is being fetched. */
export function Tracks() {
  const session = useProjectSession();
  const [measure, scene, peaks] = [useSize(), useScene(), usePeaks()];
  const { size } = measure;
  const roll = useOverdub((state) => state.roll);
  const [isBusy, setBusy] = useState(true);
  useLayoutEffect(() => session.view.setState({ size }), [session, size]);
  useEffect(() => setBusy(scene.view.size.width === 0 || peaks.isBusy()));
  return (
    <div
      className="tracks"
      role="application"
      aria-label="Tracks"
      aria-busy={isBusy}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard needs a place to rest where no control takes its keys
      tabIndex={0}
      {...dropHandlers(session)}
    >
      <Surface
        className="clips"
        label="The clips on their tracks"
        measure={measure}
        onPress={(press) => pressTracks(session, press)}
        onHover={(at) => hover(session, () => at && holdOnTracks(session, at))}
        onWheel={(wheel) => wheelOnTracks(session, wheel)}
      >
        <Picture size={size} paint={(context) => paintTracks(context, scene, peaks)} />
        {roll && <GrowingTakes scene={scene} roll={roll} />}
        {playedBands(scene).map((band, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a band is nothing but its place in the list
          <div key={index} className="played-band" style={band}>
            <Playhead span={scene.view.span} />
          </div>
        ))}
      </Surface>
      {scene.project.clips.length === 0 && !roll && <Empty />}
    </div>
  );
}
