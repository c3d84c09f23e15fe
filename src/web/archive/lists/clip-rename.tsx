import { Pencil } from "lucide-react";
import { type FormEvent, useState } from "react";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { api } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { Popup } from "../../ui/popup.tsx";
import { useErrand } from "../queries.ts";

function NameForm({ clip: { id, path }, onDone }: { clip: ClipInfo; onDone(): void }) {
  const { ask, failure, isPending } = useErrand();
  const [name, setName] = useState(fileNameIn(path).replace(/\.[^.]*$/, ""));

  function submit(event: FormEvent) {
    event.preventDefault();
    ask(() => api(`/clips/${id}`, { method: "PATCH", body: { name } }).then(onDone));
  }

  return (
    <>
      <form className="row" onSubmit={submit}>
        <input
          type="text"
          className="grow"
          aria-label="File name"
          spellCheck={false}
          required
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <button type="submit" className="primary" disabled={isPending}>
          Rename
        </button>
      </form>
      <FailureNote failure={failure} />
    </>
  );
}

export function ClipRename({ clip }: { clip: ClipInfo }) {
  const [isOpen, setOpen] = useState(false);
  const mayRename = clip.state === "done" && clip.presence === "there";
  return (
    <Popup
      label="Rename"
      open={isOpen}
      onOpenChange={setOpen}
      trigger={<IconButton icon={Pencil} label={`Rename ${fileNameIn(clip.path)}`} disabled={!mayRename} />}
    >
      <NameForm clip={clip} onDone={() => setOpen(false)} />
    </Popup>
  );
}
