import { useId, useState } from "react";
import type { CodecOption } from "../../../schedule/channels/encoding.ts";
import type { Bound } from "../../ui/settings/bind.ts";
import { SettingGroup } from "../../ui/settings/row.tsx";

interface Props extends Bound<Record<string, string>> {
  label: string;
  /** The options that the codec has. */
  known?: CodecOption[];
}

/** Names with values. An option whose value is blank goes back to its default. */
export function CodecOptions({ label, value = {}, usual = {}, onChange, known = [] }: Props) {
  const listId = useId();
  const [added, setAdded] = useState<string[]>(Object.keys(value));
  const [typed, setTyped] = useState("");
  const names = [...new Set([...Object.keys(usual), ...added, ...Object.keys(value)])];

  function set(name: string, text: string) {
    const { [name]: _, ...others } = value;
    onChange(text ? { ...value, [name]: text } : others);
  }

  function add() {
    if (typed.trim()) setAdded([...added, typed.trim().replace(/^-/, "")]);
    setTyped("");
  }

  function reset() {
    setAdded([]);
    onChange(undefined);
  }

  return (
    <SettingGroup label={label}>
      {names.map((name) => (
        <label key={name} className="row" title={known.find((option) => option.name === name)?.about}>
          <span className="grow clipped">{name}</span>
          <input
            type="text"
            value={value[name] ?? ""}
            placeholder={usual[name] ?? "Default"}
            list={`${listId}-${name}`}
            onChange={({ target }) => set(name, target.value)}
          />
          <datalist id={`${listId}-${name}`}>
            {known
              .find((option) => option.name === name)
              ?.choices.map((choice) => (
                <option key={choice} value={choice} />
              ))}
          </datalist>
        </label>
      ))}
      <div className="row">
        <input
          type="text"
          aria-label="Name of an option"
          placeholder="An option, by ffmpeg's name"
          list={listId}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add();
          }}
        />
        <datalist id={listId}>
          {known.map(({ name, about }) => (
            <option key={name} value={name} label={about} />
          ))}
        </datalist>
        <button type="button" disabled={!typed.trim()} onClick={add}>
          Add
        </button>
        <button type="button" disabled={added.length + Object.keys(value).length === 0} onClick={reset}>
          Reset
        </button>
      </div>
    </SettingGroup>
  );
}
