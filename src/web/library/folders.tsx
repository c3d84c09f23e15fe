import { useQuery } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import type { FolderInfo, JobResults } from "../../server/api.ts";
import { JobProgress } from "../jobs/job-progress.tsx";
import { runJob } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { read } from "../shell/queries.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { countText } from "../ui/words.ts";

function Folder({ folder: { id, path, recordings } }: { folder: FolderInfo }) {
  const scan = useJob<JobResults["scan"]>();
  const rescan = () => scan.start((watch) => runJob({ kind: "scan", folder: id }, watch));
  return (
    <div className="library-folder">
      <div className="row">
        <div className="grow" title={path}>
          <p className="clipped">{path.split(/[\\/]/).findLast(Boolean) ?? path}</p>
          <p className="faint">{countText(recordings, "recording")}</p>
        </div>
        <IconButton icon={RefreshCw} label={`Rescan ${path}`} disabled={scan.isRunning} onClick={rescan} />
      </div>
      {scan.isRunning && <JobProgress progress={scan.progress} />}
      <p className="faint" role="status">
        {scan.result && `${scan.result.added} added, ${scan.result.missing} missing`}
      </p>
      <FailureNote failure={scan.failure} />
    </div>
  );
}

export function Folders() {
  const { data: folders = [] } = useQuery(read<FolderInfo[]>("library", "/folders"));
  return (
    <section>
      <h2>Linked folders</h2>
      {folders.map((folder) => (
        <Folder key={folder.id} folder={folder} />
      ))}
      <p className="library-folder faint">
        To use files in place, run <code>takeup library link FOLDER</code>
      </p>
    </section>
  );
}
