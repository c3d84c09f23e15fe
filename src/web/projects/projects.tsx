import { useQuery } from "@tanstack/react-query";
import { Layers, Trash2 } from "lucide-react";
import { useState } from "react";
import type { ProjectInfo } from "../../server/api.ts";
import { failureOf } from "../api.ts";
import { read } from "../shell/queries.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { countText } from "../ui/words.ts";
import { NewProjectButton } from "./new-project.tsx";
import { ProjectRow } from "./project-row.tsx";
import "../ui/link-list.css";
import "./projects.css";

function NoProjects() {
  return (
    <div className="welcome empty">
      <Layers aria-hidden />
      <h3>Put recordings together on a timeline</h3>
      <p className="faint">
        Assemble a concert from takes, or mix a radio piece. A project only points to the recordings in your library,
        and saves each step as you go.
      </p>
      <NewProjectButton label="Start a project" />
    </div>
  );
}

export function Projects() {
  const [binned, setBinned] = useState(false);
  const { data: projects, error } = useQuery(read<ProjectInfo[]>("library", `/projects?binned=${binned}`));

  function content() {
    if (!projects) return <div className="empty">{error && <FailureNote failure={failureOf(error)} />}</div>;
    if (projects.length === 0) return binned ? <p className="empty faint">The bin is empty.</p> : <NoProjects />;
    return (
      <ul className="link-list project-list plain" aria-label="Projects">
        {projects.map((project) => (
          <ProjectRow key={project.id} project={project} />
        ))}
      </ul>
    );
  }

  return (
    <>
      <title>Projects · Takeup</title>
      <header className="screen-bar">
        <h1>Projects</h1>
        <span className="library-count faint grow" role="status">
          {projects && countText(projects.length, "project") + (binned ? " in the bin" : "")}
        </span>
        <button type="button" aria-pressed={binned} onClick={() => setBinned(!binned)}>
          <Trash2 aria-hidden />
          Bin
        </button>
        <NewProjectButton label="New project" />
      </header>
      {content()}
    </>
  );
}
