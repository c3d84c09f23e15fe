import { ArrowUp, X } from "lucide-react";
import { useId } from "react";
import { IconButton } from "../../ui/icon-button.tsx";
import type { Bound } from "../../ui/settings/bind.ts";
import { SettingGroup } from "../../ui/settings/row.tsx";
import { useChoices } from "./choices.ts";

const FOLDER_HINT = "In or under a folder that is listed. Add others in the library's config.json.";

/** In the order in which they are filled. The last field is always free for one more. */
export function FolderList({ value = [], usual, onChange }: Bound<string[]>) {
  const listId = useId();
  const { folders } = useChoices();
  const set = (place: number, text: string) =>
    onChange(text ? value.toSpliced(place, 1, text) : value.toSpliced(place, 1));
  const raise = (place: number) => onChange(value.toSpliced(place - 1, 2, value[place], value[place - 1]));
  const places = Array.from({ length: value.length + 1 }, (_, place) => place);
  return (
    <SettingGroup label="Folders" hint={FOLDER_HINT}>
      {places.map((place) => (
        <div key={place} className="row">
          <input
            type="text"
            aria-label={`Folder ${place + 1}`}
            list={listId}
            spellCheck={false}
            placeholder={place > 0 ? "Another, for when that one is full" : (usual?.[0] ?? folders[0])}
            value={value[place] ?? ""}
            onChange={({ target }) => set(place, target.value)}
          />
          {place > 0 && place < value.length && (
            <IconButton icon={ArrowUp} label="Use earlier" onClick={() => raise(place)} />
          )}
          {place < value.length && <IconButton icon={X} label="Remove this folder" onClick={() => set(place, "")} />}
        </div>
      ))}
      <datalist id={listId}>
        {folders.map((folder) => (
          <option key={folder} value={folder} />
        ))}
      </datalist>
    </SettingGroup>
  );
}
