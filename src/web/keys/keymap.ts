/** A screen's commands, and the keys that the user has given them. */
import { create, type StoreApi, type UseBoundStore } from "zustand";
import { persist } from "zustand/middleware";

export interface Command<Target> {
  label: string;
  /** Until others are bound. */
  keys: string[];
  run(target: Target): void | Promise<void>;
  /** Whether a key that is held does it again and again. */
  repeats?: boolean;
  /** Of a setting or a choice: whether it holds now. */
  isOn?(target: Target): boolean;
  /** The submenu that it is in. */
  under?: string;
}

export type Bindings = Record<string, string[]>;

export interface Keymap<Target> {
  /** By their titles, each in sections of commands by name. */
  groups: Record<string, readonly Record<string, Command<Target>>[]>;
  commands: Record<string, Command<Target>>;
  usualKeys: Bindings;
  useBindings: UseBoundStore<StoreApi<Bindings>>;
  commandFor(chord: string): string | undefined;
}

/** A keymap, tied to what its commands act on. */
export interface Keys {
  keymap: Keymap<never>;
  run(command: string): void;
  /** Nothing for a command that is no setting. */
  isOn?(command: string): boolean | undefined;
}

type NamesIn<Section> = Section extends unknown ? keyof Section & string : never;
export type CommandNameIn<Groups extends Record<string, readonly object[]>> = NamesIn<Groups[keyof Groups][number]>;

/** The browser keeps, under `storageName`, the keys that differ from the usual ones. */
export function createKeymap<Target>(storageName: string, groups: Keymap<Target>["groups"]): Keymap<Target> {
  const commands: Keymap<Target>["commands"] = Object.assign({}, ...Object.values(groups).flat());
  const usualKeys = Object.fromEntries(Object.entries(commands).map(([name, { keys }]) => [name, keys]));
  const unusual = (bindings: Bindings) =>
    Object.fromEntries(Object.entries(bindings).filter(([name, keys]) => `${keys}` !== `${usualKeys[name]}`));
  const useBindings = create(persist(() => usualKeys, { name: storageName, partialize: unusual }));
  const commandFor = (chord: string) =>
    Object.keys(commands).find((name) => useBindings.getState()[name].includes(chord));
  return { groups, commands, usualKeys, useBindings, commandFor };
}

/** What a command is called outside its menu. */
export function fullLabel({ under, label }: Pick<Command<never>, "under" | "label">): string {
  return under ? `${under}: ${label}` : label;
}

/** Whether a text holds all the words of a search, in any order. */
export function matchesSearch(text: string, search: string): boolean {
  const words = search.toLowerCase().split(/\s+/);
  return words.every((word) => text.toLowerCase().includes(word));
}
