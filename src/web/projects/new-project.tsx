import { useMutation, useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type FormEvent, useState } from "react";
import { useLocation } from "wouter";
import type { NewProject, ProjectInfo, SnapshotInfo } from "../../server/api.ts";
import { api, failureOf } from "../api.ts";
import { read } from "../shell/queries.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { Popup } from "../ui/popup.tsx";
import { countText, soundText } from "../ui/words.ts";
import { projectAddress } from "./address.ts";

const RATES = [22050, 32000, 44100, 48000, 88200, 96000, 176400, 192000];
const LAYOUTS = { 1: "Mono", 2: "Stereo", 4: "Four channels", 6: "5.1", 8: "7.1" };

function FormatFields() {
  return (
    <div className="project-format">
      <label>
        Rate
        <select name="sampleRate" defaultValue={44100}>
          {RATES.map((hz) => (
            <option key={hz} value={hz}>{`${hz / 1000} kHz`}</option>
          ))}
        </select>
      </label>
      <label>
        Channels
        <select name="channels" defaultValue={2}>
          {Object.entries(LAYOUTS).map(([channels, title]) => (
            <option key={channels} value={channels}>
              {title}
            </option>
          ))}
        </select>
      </label>
    </div>
  );
}

function NewProjectForm() {
  const [, navigate] = useLocation();
  const { data: snapshots = [] } = useQuery(read<SnapshotInfo[]>("library", "/snapshots"));
  const [chosen, choose] = useState("");
  const snapshot = snapshots.find(({ id }) => id === chosen);
  const { mutate, error, isPending } = useMutation({
    mutationFn: (body: NewProject) => api<ProjectInfo>("/projects", { body }),
    onSuccess: ({ id }) => navigate(projectAddress(id)),
  });

  function create(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const format = { sampleRate: Number(form.get("sampleRate")), channels: Number(form.get("channels")) };
    mutate({ name: String(form.get("name")), ...(snapshot ? { snapshot: snapshot.id } : format) });
  }

  return (
    <form className="recording-form" onSubmit={create}>
      <label>
        Name
        <input name="name" defaultValue="Untitled" required pattern=".*\S.*" autoComplete="off" />
      </label>
      {snapshots.length > 0 && (
        <label>
          Start from
          <select value={chosen} onChange={(event) => choose(event.target.value)}>
            <option value="">An empty timeline</option>
            {snapshots.map(({ id, name }) => (
              <option key={id} value={id}>
                {name}
              </option>
            ))}
          </select>
        </label>
      )}
      {snapshot ? (
        <p className="faint">{`${soundText(snapshot.format)} · ${countText(snapshot.tracks, "track")}`}</p>
      ) : (
        <FormatFields />
      )}
      <button type="submit" className="primary" disabled={isPending}>
        Create
      </button>
      {error && <FailureNote failure={failureOf(error)} />}
    </form>
  );
}

export function NewProjectButton({ label }: { label: string }) {
  const trigger = (
    <button type="button" className="primary">
      <Plus aria-hidden />
      {label}
    </button>
  );
  return (
    <Popup label="New project" trigger={trigger}>
      <NewProjectForm />
    </Popup>
  );
}
