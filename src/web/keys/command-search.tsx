import { Check } from "lucide-react";
import { Dialog } from "radix-ui";
import { type KeyboardEvent, useId, useState } from "react";
import { useKeys } from "./context.ts";
import { fullLabel, matchesSearch } from "./keymap.ts";
import "./command-search.css";

const MOST_FOUND = 12;

/** Finds a command by some of its words, and runs it. */
export function CommandSearch({ onClose }: { onClose(): void }) {
  const { keymap, run, isOn } = useKeys();
  const keys = keymap.useBindings();
  const [search, setSearch] = useState("");
  const [marked, setMarked] = useState(0);
  const id = useId();

  const all = Object.entries(keymap.groups).flatMap(([menu, sections]) =>
    sections.flatMap((section) =>
      Object.entries(section).map(([name, command]) => ({ name, menu, label: fullLabel(command) })),
    ),
  );
  const rank = ({ label }: { label: string }) => (label.toLowerCase().startsWith(search.toLowerCase()) ? 0 : 1);
  const found = all
    .filter(({ menu, label }) => matchesSearch(`${menu} ${label}`, search))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_FOUND);

  function choose(name: string) {
    onClose();
    run(name);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1, Enter: 0 }[event.key];
    if (step === undefined || found.length === 0) return;
    event.preventDefault();
    if (event.key === "Enter") choose(found[marked].name);
    else setMarked((marked + step) % found.length);
  }

  return (
    <Dialog.Root open onOpenChange={onClose} modal={false}>
      <Dialog.Portal>
        <Dialog.Content className="popup command-search" aria-describedby={undefined}>
          <Dialog.Title className="unseen">Find a command</Dialog.Title>
          <input
            role="combobox"
            aria-label="Command"
            aria-expanded={found.length > 0}
            aria-controls={id}
            aria-activedescendant={found.length > 0 ? `${id}-${marked}` : undefined}
            placeholder="Find a command"
            autoComplete="off"
            value={search}
            onKeyDown={onKeyDown}
            onChange={(event) => {
              setSearch(event.target.value);
              setMarked(0);
            }}
          />
          <div id={id} role="listbox" aria-label="Commands" hidden={found.length === 0}>
            {found.map(({ name, menu, label }, index) => (
              <div
                key={name}
                id={`${id}-${index}`}
                role="option"
                tabIndex={-1}
                className="row"
                aria-selected={index === marked}
                onPointerMove={() => setMarked(index)}
                onPointerUp={() => choose(name)}
              >
                <span className="faint">{menu}</span>
                <span className="grow clipped">{label}</span>
                {isOn?.(name) && <Check aria-label="On" />}
                <span className="faint">{keys[name][0]}</span>
              </div>
            ))}
          </div>
          {found.length === 0 && <p className="faint">No command has all of those words.</p>}
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
