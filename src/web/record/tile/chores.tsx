/** What is being done to a take's files, and what that has made. */
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { ProgressBar } from "../../ui/progress-bar.tsx";
import { countText } from "../../ui/words.ts";
import { useStatus } from "../live/status.ts";

const CHORES = {
  finish: "Finishing the file",
  mirror: "Copying it",
  recipe: "Running the recipe",
  hook: "Running the hook",
};

export function Chore({ clip: { id, chores } }: { clip: ClipInfo }) {
  const progress = useStatus(({ recorder }) => recorder?.progress.find(({ clip }) => clip === id));
  return (
    <ProgressBar label={`${CHORES[chores[0]]}${progress ? `: ${progress.pass}` : ""}`} fraction={progress?.fraction} />
  );
}

export function Results({ clips }: { clips: ClipInfo[] }) {
  const results = clips.flatMap(({ id, results }) =>
    results.map((path, index) => ({ path, href: `/api/clips/${id}/results/${index}` })),
  );
  if (results.length === 0) return null;
  return (
    <details open={results.length <= 3}>
      <summary>The recipe made {countText(results.length, "file")}</summary>
      {results.map(({ path, href }) => (
        <a key={href} className="clipped tile-result" href={href} title={path} target="_blank" rel="noreferrer">
          {fileNameIn(path)}
        </a>
      ))}
    </details>
  );
}
