import type { Player } from "./player.ts";

const LOOK_MS = 500;
/** At normal speed. A smaller difference is not worth the hiccup of a jump. */
const TOLERANCE_MS = 150;

/** Has one player go wherever another does, and wait where its own channel has nothing. Gives the way to stop. */
export function keepInStep(leader: Player, follower: Player): () => void {
  let isOver = false;

  async function look(): Promise<void> {
    const holds = await follower.holds(leader.state.atMs).catch(() => false);
    if (isOver) return;
    const [{ atMs, rate: wanted, isWaiting }, own] = [leader.state, follower.state];
    const rate = holds ? wanted : 0;
    const isSettling = rate !== 0 && (isWaiting || own.isWaiting);
    const isApart = Math.abs(own.atMs - atMs) > TOLERANCE_MS * Math.abs(rate) && !isSettling;
    if (isApart || (own.rate !== rate && !own.failure)) follower.go(atMs, rate);
  }

  const timer = setInterval(look, LOOK_MS);
  const unsubscribe = leader.store.subscribe(({ rate, atMs }, before) => {
    if (rate !== before.rate || (rate === 0 && atMs !== before.atMs)) void look();
  });
  void look();
  return () => {
    isOver = true;
    clearInterval(timer);
    unsubscribe();
  };
}
