export async function toggleFullScreen(element: Element | null): Promise<void> {
  await (document.fullscreenElement ? document.exitFullscreen() : element?.requestFullscreen());
}
