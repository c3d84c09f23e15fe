import { type UIEvent, useCallback, useRef, useState } from "react";
import { clamp } from "../../dsp/clamp.ts";

export const ROW_PIXELS = 26;
/** Beyond each edge of the view, so that scrolling and the keys find them ready. */
const SPARE_ROWS = 4;

/** Which rows of a long list to draw. `scroller` goes on the element that scrolls, which may have one row of titles. */
export function useRowWindow(count: number, titleRows = 0) {
  const element = useRef<HTMLElement | null>(null);
  const [topRow, setTopRow] = useState(0);
  const [height, setHeight] = useState(0);
  const first = Math.max(0, Math.min(topRow, count) - SPARE_ROWS);
  const end = Math.min(count, topRow + Math.ceil(height / ROW_PIXELS) + SPARE_ROWS);

  const ref = useCallback((node: HTMLElement | null) => {
    element.current = node;
    if (!node) return undefined;
    const observer = new ResizeObserver(() => setHeight(node.clientHeight));
    observer.observe(node);
    return () => observer.disconnect();
  }, []);

  const reveal = useCallback(
    (row: number) => {
      const node = element.current;
      if (!node || row < 0) return;
      const least = (row + 1 + titleRows) * ROW_PIXELS - node.clientHeight;
      node.scrollTop = clamp(node.scrollTop, least, row * ROW_PIXELS);
    },
    [titleRows],
  );

  const onScroll = ({ currentTarget }: UIEvent) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_PIXELS));
  const padding = { paddingTop: first * ROW_PIXELS, paddingBottom: (count - end) * ROW_PIXELS };
  return { first, end, padding, reveal, scroller: { ref, onScroll } };
}
