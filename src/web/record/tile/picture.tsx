import { useEffect, useRef } from "react";
import { clamp } from "../../../dsp/clamp.ts";
import type { Signal } from "../../../schedule/channels/status.ts";
import { useRecordDesk } from "../desk.ts";
import { watch } from "../live/stream.ts";
import { useView } from "../view.ts";

/** Widths come in steps, so that resizing the window does not ask for a new stream at every pixel. */
const WIDTH_STEP = 320;
const MOST_WIDTH = 1920;

interface Props {
  channel: string;
  picture: NonNullable<Signal["picture"]>;
  isInSight: boolean;
  isLarge: boolean;
}

export function Picture({ channel, picture, isInSight, isLarge }: Props) {
  const { fps, scale, shape } = useView();
  const flash = useRecordDesk(({ notes }) => notes[channel]?.flash);
  const image = useRef<HTMLImageElement>(null);
  const frame = useRef<HTMLDivElement>(null);
  const { width: ownWidth = MOST_WIDTH } = picture;

  useEffect(() => {
    if (!isInSight || !frame.current) return undefined;
    let watched: { width: number; stop(): void } | undefined;
    const take = (jpegBase64: string) => image.current?.setAttribute("src", `data:image/jpeg;base64,${jpegBase64}`);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const steps = Math.ceil((contentRect.width * devicePixelRatio) / WIDTH_STEP);
      const width = clamp(Math.min(steps * WIDTH_STEP, ownWidth), WIDTH_STEP, MOST_WIDTH);
      if (width === watched?.width) return;
      watched?.stop();
      watched = { width, stop: watch({ pictures: { channel, width, fps, take } }) };
    });
    observer.observe(frame.current);
    return () => {
      observer.disconnect();
      watched?.stop();
    };
  }, [channel, fps, isInSight, ownWidth]);

  const size = isLarge && scale ? { width: ownWidth * scale, height: "auto", inset: "auto" } : undefined;
  return (
    <div ref={frame} className="tile-picture" data-shape={shape}>
      <img ref={image} alt="What the source shows" style={size} />
      {flash !== undefined && <span key={flash} className="tile-flash" />}
    </div>
  );
}
