/** Nothing is seen outside the element that fills the screen. */
import { useEffect, useSyncExternalStore } from "react";

export async function toggleFullScreen(element: Element | null): Promise<void> {
  await (document.fullscreenElement ? document.exitFullscreen() : element?.requestFullscreen());
}

function subscribe(onChange: () => void): () => void {
  document.addEventListener("fullscreenchange", onChange);
  return () => document.removeEventListener("fullscreenchange", onChange);
}

/** Where a popup has to go. */
export function useFullScreenElement(): Element | null {
  return useSyncExternalStore(subscribe, () => document.fullscreenElement);
}

/** For a window, which belongs to the whole page. */
export function useLeavingFullScreen(isOpen = true): void {
  useEffect(() => {
    if (isOpen && document.fullscreenElement) void document.exitFullscreen();
  }, [isOpen]);
}
