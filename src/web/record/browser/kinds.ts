/** What a browser can send. A channel's address says which it takes, as `browser:camera-2` does. */
export const BROWSER_KINDS = {
  microphone: "Microphone",
  camera: "Camera",
  screen: "Screen or tab",
  tab: "Sound of a tab",
};

export type BrowserKind = keyof typeof BROWSER_KINDS;

/** Nothing for any other source. An address that names no kind takes a microphone. */
export function browserKindOf(address: string): BrowserKind | undefined {
  const word = /^browser:([a-z]*)/i.exec(address)?.[1].toLowerCase();
  if (word === undefined) return undefined;
  return Object.hasOwn(BROWSER_KINDS, word) ? (word as BrowserKind) : "microphone";
}

export function hasPictures(kind: BrowserKind): boolean {
  return kind === "camera" || kind === "screen";
}
