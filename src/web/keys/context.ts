import { createContext, useContext } from "react";
import { ControlsContext } from "../stage/controls.ts";
import type { Keys } from "./keymap.ts";

/** For a screen that has commands and no transport. An editing screen's controls serve as well. */
export const KeysContext = createContext<Keys | undefined>(undefined);

export function useKeys(): Keys {
  const [keys, controls] = [useContext(KeysContext), useContext(ControlsContext)];
  const found = keys ?? controls;
  if (!found) throw new Error("A command is offered outside of any screen that has commands.");
  return found;
}
