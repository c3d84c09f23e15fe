import { ArchiveRestore, Disc3, Link2, Pencil, Trash2 } from "lucide-react";
import { type FormEvent, useState } from "react";
import { Link } from "wouter";
import { bytesText } from "../../amounts.ts";
import type { RecordingChange, RecordingInfo } from "../../server/api.ts";
import { albumAddress } from "../album/address.ts";
import { editorAddress, forgetOpened } from "../editor/last-opened.ts";
import { useWrite } from "../shell/use-write.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { instantText, soundText } from "../ui/words.ts";

interface Props {
  recording: RecordingInfo;
}

function Details({ recording, onSave }: Props & { onSave(change: RecordingChange): void }) {
  const [isOpen, setOpen] = useState(false);

  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const tags = String(form.get("tags")).split(",");
    onSave({
      name: String(form.get("name")).trim(),
      tags: [...new Set(tags.map((tag) => tag.trim()))].filter(Boolean),
    });
    setOpen(false);
  }

  const trigger = <IconButton icon={Pencil} label={`Rename or tag ${recording.name}`} />;
  return (
    <Popup label="Name and tags" trigger={trigger} open={isOpen} onOpenChange={setOpen}>
      <form className="recording-form" onSubmit={save}>
        <label>
          Name
          <input name="name" defaultValue={recording.name} required pattern=".*\S.*" autoComplete="off" />
        </label>
        <label>
          Tags, with commas between them
          <input name="tags" defaultValue={recording.tags.join(", ")} autoComplete="off" />
        </label>
        <button type="submit" className="primary">
          Save
        </button>
      </form>
    </Popup>
  );
}

function Deletion({ recording: { name, linkedPath }, onDelete }: Props & { onDelete(): void }) {
  return (
    <Popup label="Delete for good" trigger={<IconButton icon={Trash2} label={`Delete ${name} for good`} />}>
      <p>
        {linkedPath
          ? "Its edits and tags will be lost. The file stays in its folder."
          : "The library's copy and its edits will be lost."}{" "}
        This cannot be undone.
      </p>
      <button type="button" className="primary" onClick={onDelete}>
        Delete for good
      </button>
    </Popup>
  );
}

function summaryOf({ state, format, bytes, edited, sameAs }: RecordingInfo): string {
  const parts = [
    state === "indexing" && "Being read",
    format && soundText(format),
    bytesText(bytes),
    edited && "with edits",
    sameAs && `the same file as "${sameAs}"`,
  ];
  return parts.filter(Boolean).join(" · ");
}

export function RecordingRow({ recording }: Props) {
  const { id, name, tags, linkedPath, binned } = recording;
  const { write, failure = recording.failure } = useWrite("library");
  const change = (body: RecordingChange) => write("PATCH", `/recordings/${id}`, body);
  const cause = failure && [failure.message, failure.cure].join(" ");

  function moveToBin() {
    forgetOpened(id);
    change({ binned: true });
  }

  function deleteForGood() {
    forgetOpened(id);
    write("DELETE", `/recordings/${id}`);
  }

  return (
    <>
      <div className="grow">
        <div className="row">
          <Link className="recording-name clipped" href={editorAddress(id)} title={linkedPath}>
            {name}
          </Link>
          {linkedPath && <Link2 className="faint" role="img" aria-label="Linked" />}
          <span className="recording-tags clipped">
            {tags.map((tag) => (
              <span key={tag}>{tag}</span>
            ))}
          </span>
        </div>
        <p className={cause ? "recording-cause clipped" : "faint clipped"} title={cause}>
          {cause ?? summaryOf(recording)}
        </p>
      </div>
      <time className="faint" dateTime={recording.added}>
        {instantText(recording.added)}
      </time>
      {binned ? (
        <>
          <IconButton icon={ArchiveRestore} label={`Put ${name} back`} onClick={() => change({ binned: false })} />
          <Deletion recording={recording} onDelete={deleteForGood} />
        </>
      ) : (
        <>
          <Link
            className="button quiet icon"
            href={albumAddress(id)}
            aria-label={`Album of ${name}`}
            title="Split it into tracks"
          >
            <Disc3 aria-hidden />
          </Link>
          <Details recording={recording} onSave={change} />
          <IconButton icon={Trash2} label={`Move ${name} to the bin`} onClick={moveToBin} />
        </>
      )}
    </>
  );
}
