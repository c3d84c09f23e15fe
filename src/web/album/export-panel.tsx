import { Download } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import type { JobInfo } from "../../server/api.ts";
import { isChosen, planCuts } from "../../timeline/album/cuts.ts";
import { type Naming, nameFiles } from "../../timeline/album/track-names.ts";
import { isSame } from "../document/same.ts";
import { useExportChoices } from "../editor/export-choices.tsx";
import { fitting } from "../editor/export-formats.ts";
import { JobOutput } from "../jobs/job-output.tsx";
import { JobProgress } from "../jobs/job-progress.tsx";
import { finishJob } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { countText } from "../ui/words.ts";
import { attempt } from "./attempt.ts";
import { settingsOf, useAlbumChoices } from "./export-choices.ts";
import { ExportFields } from "./export-fields.tsx";
import { type AlbumHost, numberOf, useAlbumHost, useChosen } from "./host.ts";

/** By the same plan as the export's. */
function fileNames({ album, format, name: source }: AlbumHost, settings: Omit<Naming, "source">): string[] {
  if (album.tracks.length === 0) return [];
  const cuts = planCuts(album, format, { ...album.numbering, ...settings });
  const { sounds, ...others } = nameFiles(album.tags, cuts, { ...settings, source });
  return [...sounds.filter((_, index) => isChosen(cuts[index], settings)), ...Object.values(others)];
}

export function ExportPanel() {
  const host = useAlbumHost();
  const { album, edits } = host;
  const chosen = useChosen(({ id }) => album.tracks.find((track) => track.id === id)) ?? album.tracks.at(0);
  const encoding = fitting(useExportChoices(), host.format.channels);
  const settings = settingsOf(useAlbumChoices(), encoding, chosen ? numberOf(album, chosen) : 1);
  const { result: names = [], failure } = attempt(() => fileNames(host, settings));
  const job = useJob<JobInfo>();
  const [exported, setExported] = useState({ edits, settings });
  // Files that were made from other edits or settings are left to the Jobs screen.
  const output = exported.edits === edits && isSame(exported.settings, settings) ? job.result : undefined;
  const files = useRef<HTMLElement>(null);
  useEffect(() => void (output && files.current?.scrollIntoView({ block: "nearest" })), [output]);

  function start() {
    setExported({ edits, settings });
    void job.start(async (watch) => {
      await host.whenSaved();
      return finishJob({ kind: "album", ...host.subject, ...settings }, watch);
    });
  }

  return (
    <section className="album-export" aria-label="Export">
      <div className="row album-head">
        <h2 className="grow">Export</h2>
        {job.isRunning ? (
          <button type="button" onClick={job.cancel}>
            Cancel
          </button>
        ) : (
          <button type="button" className="primary" disabled={names.length === 0} onClick={start}>
            <Download aria-hidden />
            Export {names.length > 0 && countText(names.length, "file")}
          </button>
        )}
      </div>
      {job.isRunning && <JobProgress progress={job.progress} />}
      <FailureNote failure={job.failure} />
      <div className="album-export-body">
        <ExportFields exampleOf={(name) => attempt(() => fileNames(host, { ...settings, name })).result?.[0]} />
        <FailureNote failure={failure} />
        <section ref={files} className="album-files" aria-label="Files">
          {output ? (
            <JobOutput job={output} />
          ) : (
            names.map((name) => (
              <p key={name} className="faint">
                {name}
              </p>
            ))
          )}
        </section>
      </div>
    </section>
  );
}
