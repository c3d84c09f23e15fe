import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type KeyboardEvent, useState } from "react";
import { useLeavingFullScreen } from "../ui/full-screen.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { chordOf, rebound } from "./chord.ts";
import { useKeys } from "./context.ts";
import { fullLabel, matchesSearch } from "./keymap.ts";
import "./key-list.css";

/** Not its first button, which a stray Space would press. */
function focusWhole(event: Event) {
  event.preventDefault();
  (event.target as HTMLElement).focus();
}

export function KeyList({ onClose }: { onClose(): void }) {
  const { groups, commands, usualKeys, useBindings, commandFor } = useKeys().keymap;
  const [search, setSearch] = useState("");
  const keys = useBindings();
  const [waiting, setWaiting] = useState<string>();
  const [notice, setNotice] = useState("Choose a command, and press the key that it should have.");
  useLeavingFullScreen();

  const labelOf = (name: string) => fullLabel(commands[name]);
  const found = Object.entries(groups).map(([title, sections]) => {
    const names = sections.flatMap((section) => Object.keys(section));
    return { title, names: names.filter((name) => matchesSearch(`${title} ${labelOf(name)} ${keys[name]}`, search)) };
  });

  function bind(event: KeyboardEvent) {
    const chord = chordOf(event);
    if (!waiting || !chord || event.key === "Tab") return;
    event.preventDefault();
    setWaiting(undefined);
    if (chord === "Escape") return;
    const loser = commandFor(chord);
    useBindings.setState(rebound(keys, waiting, chord));
    const loss = loser && loser !== waiting ? `, and no longer for "${labelOf(loser)}"` : "";
    setNotice(`${chord} now stands for "${labelOf(waiting)}"${loss}.`);
  }

  return (
    <Dialog.Root open onOpenChange={onClose} modal={false}>
      <Dialog.Portal>
        <Dialog.Content
          className="popup key-list"
          onKeyDown={bind}
          onOpenAutoFocus={focusWhole}
          onEscapeKeyDown={(event) => waiting && event.preventDefault()}
        >
          <div className="row">
            <Dialog.Title>Keys</Dialog.Title>
            <Dialog.Description className="grow faint" aria-live="polite">
              {notice}
            </Dialog.Description>
            <input
              type="search"
              aria-label="Search the keys"
              placeholder="Search"
              value={search}
              onChange={(event) => setSearch(event.target.value)}
            />
            <button type="button" onClick={() => useBindings.setState(usualKeys)}>
              Restore the usual keys
            </button>
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" />
            </Dialog.Close>
          </div>
          <div className="key-groups">
            {found.map(({ title, names }) => (
              <section key={title} hidden={names.length === 0}>
                <h3>{title}</h3>
                {names.map((name) => (
                  <button
                    key={name}
                    type="button"
                    className="quiet"
                    aria-pressed={name === waiting}
                    onClick={() => setWaiting(name)}
                    onBlur={() => setWaiting(undefined)}
                  >
                    <span className="grow">{labelOf(name)}</span>
                    {name === waiting ? "Press a key" : keys[name].map((chord) => <kbd key={chord}>{chord}</kbd>)}
                  </button>
                ))}
              </section>
            ))}
          </div>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
