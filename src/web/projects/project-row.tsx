import { ArchiveRestore, Clock, Copy, type LucideIcon, Pencil, Trash2 } from "lucide-react";
import { type FormEvent, useState } from "react";
import { Link } from "wouter";
import type { NewProject, ProjectChange, ProjectInfo } from "../../server/api.ts";
import { useWrite } from "../shell/use-write.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { countText, instantText, soundText } from "../ui/words.ts";
import { projectAddress } from "./address.ts";
import { WorkingTimeSheet } from "./working-time.tsx";

interface NamingProps {
  icon: LucideIcon;
  label: string;
  action: string;
  name: string;
  onName(name: string): void;
}

function Naming({ icon, label, action, name, onName }: NamingProps) {
  const [isOpen, setOpen] = useState(false);

  function save(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    onName(String(new FormData(event.currentTarget).get("name")));
    setOpen(false);
  }

  return (
    <Popup label={label} trigger={<IconButton icon={icon} label={label} />} open={isOpen} onOpenChange={setOpen}>
      <form className="recording-form" onSubmit={save}>
        <label>
          Name
          <input name="name" defaultValue={name} required pattern=".*\S.*" autoComplete="off" />
        </label>
        <button type="submit" className="primary">
          {action}
        </button>
      </form>
    </Popup>
  );
}

export function ProjectRow({ project }: { project: ProjectInfo }) {
  const { id, name, binned, changed, format, tracks, clips } = project;
  const { write, failure } = useWrite("library");
  const change = (body: ProjectChange) => write("PATCH", `/projects/${id}`, body);
  const copy = (name: string) => write("POST", "/projects", { name, copyOf: id } satisfies NewProject);
  return (
    <li className="row">
      <div className="grow">
        <p className="clipped">
          <Link className="recording-name" href={projectAddress(id)}>
            {name}
          </Link>
        </p>
        <p className="faint clipped">
          {soundText(format)} · {countText(tracks, "track")}, {countText(clips, "clip")}
        </p>
        <FailureNote failure={failure} />
      </div>
      <time className="faint" dateTime={changed} title="Last changed">
        {instantText(changed)}
      </time>
      <Popup label="Working time" trigger={<IconButton icon={Clock} label={`Working time of ${name}`} />}>
        <WorkingTimeSheet id={id} />
      </Popup>
      {binned ? (
        <>
          <IconButton icon={ArchiveRestore} label={`Put ${name} back`} onClick={() => change({ binned: false })} />
          <Popup label="Delete for good" trigger={<IconButton icon={Trash2} label={`Delete ${name} for good`} />}>
            <p>Its timeline, history and working time will be lost. Its recordings stay in the library.</p>
            <button type="button" className="primary" onClick={() => write("DELETE", `/projects/${id}`)}>
              Delete for good
            </button>
          </Popup>
        </>
      ) : (
        <>
          <Naming
            icon={Pencil}
            label={`Rename ${name}`}
            action="Rename"
            name={name}
            onName={(name) => change({ name })}
          />
          <Naming icon={Copy} label={`Copy ${name}`} action="Save a copy" name={`${name} (copy)`} onName={copy} />
          <IconButton icon={Trash2} label={`Move ${name} to the bin`} onClick={() => change({ binned: true })} />
        </>
      )}
    </li>
  );
}
