import { useQuery } from "@tanstack/react-query";
import { Ban, CircleCheck, CircleX, Clock, ListChecks, LoaderCircle, Trash2 } from "lucide-react";
import type { JobInfo } from "../../server/api.ts";
import { failureOf } from "../api.ts";
import { JOBS } from "../shell/queries.ts";
import { useWrite } from "../shell/use-write.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { countText, instantText } from "../ui/words.ts";
import { JobOutput } from "./job-output.tsx";
import { JobProgress } from "./job-progress.tsx";
import { isActive } from "./run-job.ts";
import "./jobs.css";

const STATES = {
  waiting: { icon: Clock, label: "waiting" },
  running: { icon: LoaderCircle, label: "running" },
  done: { icon: CircleCheck, label: "done" },
  failed: { icon: CircleX, label: "failed" },
  cancelled: { icon: Ban, label: "cancelled" },
};

export function useActiveJobs(): number {
  return useQuery({ ...JOBS, select: (jobs) => jobs.filter(isActive).length }).data ?? 0;
}

function JobRow({ job }: { job: JobInfo }) {
  const { write, failure } = useWrite("jobs");
  const { id, title, state } = job;
  const { icon: Icon, label } = STATES[state];
  const canRetry = state === "failed" || state === "cancelled";
  return (
    <li className="job" data-state={state}>
      <Icon aria-hidden />
      <div className="job-account">
        <p>
          {title} <span className="faint">{`${label} · ${instantText(job.created)}`}</span>
        </p>
        {state === "running" && <JobProgress progress={job.progress} />}
        <FailureNote failure={failure ?? job.failure} />
        <JobOutput job={job} />
      </div>
      {canRetry && (
        <button type="button" onClick={() => write("POST", `/jobs/${id}/retry`)}>
          Retry
        </button>
      )}
      {isActive(job) ? (
        <button type="button" onClick={() => write("POST", `/jobs/${id}/cancel`)}>
          Cancel
        </button>
      ) : (
        <IconButton
          icon={Trash2}
          label={`Remove "${title}" and its files`}
          onClick={() => write("DELETE", `/jobs/${id}`)}
        />
      )}
    </li>
  );
}

/** It asks first where files would go with the jobs. */
function ClearFinished({ jobs }: { jobs: JobInfo[] }) {
  const { write, failure } = useWrite("jobs");
  const clear = () => write("DELETE", "/jobs");
  const withFiles = jobs.filter(({ result }) => result && "files" in result).length;
  const button = (
    <button type="button" disabled={jobs.every(isActive)} onClick={withFiles > 0 ? undefined : clear}>
      Clear finished
    </button>
  );
  return (
    <>
      <FailureNote failure={failure} />
      {withFiles > 0 ? (
        <Popup label="Clear finished" trigger={button}>
          <p>This deletes the files of {countText(withFiles, "export")}. Those that you have downloaded stay.</p>
          <button type="button" className="primary" onClick={clear}>
            Clear and delete
          </button>
        </Popup>
      ) : (
        button
      )}
    </>
  );
}

export function Jobs() {
  const { data: jobs, error } = useQuery(JOBS);
  return (
    <>
      <title>Jobs · Takeup</title>
      <header className="screen-bar">
        <h1 className="grow">Jobs</h1>
        <ClearFinished jobs={jobs ?? []} />
      </header>
      {jobs?.length ? (
        <ul className="jobs plain">
          {jobs.map((job) => (
            <JobRow key={job.id} job={job} />
          ))}
        </ul>
      ) : (
        <div className="empty">
          <ListChecks aria-hidden />
          {jobs && <p className="faint">No jobs yet. Exports and other long work appear here, with their files.</p>}
          {error && <FailureNote failure={failureOf(error)} />}
        </div>
      )}
    </>
  );
}
