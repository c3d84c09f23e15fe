import { Download } from "lucide-react";
import { useState } from "react";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { api } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { countText } from "../../ui/words.ts";
import { useErrand } from "../queries.ts";

const PLAYABLE = /\.(wav|flac|mp3|m4a|aac|og[ga]|opus|mp4|m4v|webm)$/i;
const CHORES = { finish: "Finishing", mirror: "Mirroring", recipe: "The recipe", hook: "The hook" };

/** What its recipe made. */
export function Results({ clip: { id, results } }: { clip: ClipInfo }) {
  const [playing, setPlaying] = useState<number>();
  if (results.length === 0) return null;
  const address = (index: number) => `/api/clips/${id}/results/${index}`;
  return (
    <details className="archive-results">
      <summary>{countText(results.length, "file")} from its recipe</summary>
      {results.map((path, index) => (
        <div key={path} className="row">
          <span className="clipped grow" title={path}>
            {fileNameIn(path)}
          </span>
          {PLAYABLE.test(path) && (
            <button
              type="button"
              className="quiet"
              aria-label={`Listen to ${fileNameIn(path)}`}
              aria-pressed={playing === index}
              onClick={() => setPlaying(playing === index ? undefined : index)}
            >
              Listen
            </button>
          )}
          <a className="button quiet icon" href={address(index)} aria-label={`Download ${fileNameIn(path)}`} download>
            <Download aria-hidden />
          </a>
        </div>
      ))}
      {/* biome-ignore lint/a11y/useMediaCaption: a recording has no captions to offer. */}
      {playing !== undefined && <audio src={address(playing)} controls autoPlay />}
    </details>
  );
}

export function Troubles({ clip: { id, troubles, state } }: { clip: ClipInfo }) {
  const { ask, failure, isPending } = useErrand();
  return (
    <>
      {troubles.map(({ chore, message, cure }) => (
        <FailureNote key={chore} failure={{ message: `${CHORES[chore]} failed. ${message}`, cure }}>
          <button
            type="button"
            disabled={isPending || state !== "done"}
            onClick={() => ask(() => api(`/clips/${id}/retry`, { method: "POST" }))}
          >
            Retry
          </button>
        </FailureNote>
      ))}
      <FailureNote failure={failure} />
    </>
  );
}
