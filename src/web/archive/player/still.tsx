import { useState } from "react";
import { useStore } from "zustand";
import { offsetAt } from "../../../schedule/archive/stretches.ts";
import type { Player, PlayerState } from "./player.ts";

const SHUTTLE_HEIGHT = 360;

/** Nothing where there is no picture. */
function stillAddress({ stretch, atMs, deinterlace }: PlayerState, more: Record<string, string> = {}) {
  if (!stretch?.clip.signal.picture) return undefined;
  const query = { at: offsetAt(stretch, atMs).toFixed(3), ...(deinterlace !== "auto" && { deinterlace }), ...more };
  return `/api/clips/${stretch.clip.id}/still?${new URLSearchParams(query)}`;
}

/** It asks for one picture at a time, and then for the latest that is wanted, so a shuttle goes as fast as it can. */
export function Still({ player }: { player: Player }) {
  const wanted = useStore(player.store, (state) => {
    if (state.isRolling) return undefined;
    // While a reel is starting, the server has better things to do.
    if (state.isWaiting) return "";
    return stillAddress(state, state.rate === 0 ? {} : { height: `${SHUTTLE_HEIGHT}` });
  });
  const [{ address, isLoading, hasFailed }, setAsked] = useState({
    address: wanted,
    isLoading: Boolean(wanted),
    hasFailed: false,
  });
  if (wanted === undefined ? address !== undefined : wanted && wanted !== address && !isLoading) {
    setAsked({ address: wanted, isLoading: wanted !== undefined, hasFailed: false });
  }
  if (!address) return null;
  const settle = (hasFailed: boolean) => () => setAsked({ address, isLoading: false, hasFailed });
  return (
    <img
      src={address}
      alt={hasFailed ? "This frame cannot be shown" : "The frame"}
      onLoad={settle(false)}
      onError={settle(true)}
    />
  );
}
