/** How a peak meter moves: up at once and down slowly, with a mark that stays for a moment. */
const FALL_DB_PER_SECOND = 24;
const HOLD_MS = 1500;

export interface Needle {
  atMs: number;
  peakDb: number;
  heldDb: number;
  heldAtMs: number;
}

export function moveNeedle(needle: Needle | undefined, peakDb: number, atMs: number): Needle {
  if (!needle) return { atMs, peakDb, heldDb: peakDb, heldAtMs: atMs };
  const shownDb = Math.max(peakDb, needle.peakDb - (FALL_DB_PER_SECOND * (atMs - needle.atMs)) / 1000);
  const holds = needle.heldDb > shownDb && atMs - needle.heldAtMs < HOLD_MS;
  return { ...needle, atMs, peakDb: shownDb, ...(!holds && { heldDb: shownDb, heldAtMs: atMs }) };
}
