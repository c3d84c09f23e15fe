/** What is being done to a take's files. */
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { ProgressBar } from "../../ui/progress-bar.tsx";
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
