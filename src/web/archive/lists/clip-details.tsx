import { Download } from "lucide-react";
import { useState } from "react";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { api } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { countText } from "../../ui/words.ts";
import { useErrand } from "../queries.ts";
import "./clip-details.css";

const PLAYABLE = /\.(wav|flac|mp3|m4a|aac|og[ga]|opus|mp4|m4v|webm)$/i;
const CHORES = { finish: "Finishing", mirror: "Mirroring", recipe: "The recipe", hook: "The hook" };

/** What the recipe made of some clips. */
export function Results({ clips, isOpen }: { clips: ClipInfo[]; isOpen?: boolean }) {
  const [playing, setPlaying] = useState<string>();
  const results = clips.flatMap(({ id, results }) =>
    results.map((path, index) => ({ path, address: `/api/clips/${id}/results/${index}` })),
  );
  if (results.length === 0) return null;
  return (
    <details className="clip-results" open={isOpen}>
      <summary>The recipe made {countText(results.length, "file")}</summary>
      {results.map(({ path, address }) => (
        <div key={address} className="row">
          <span className="clipped grow" title={path}>
            {fileNameIn(path)}
          </span>
          {PLAYABLE.test(path) && (
            <button
              type="button"
              className="quiet"
              aria-label={`Listen to ${fileNameIn(path)}`}
              aria-pressed={playing === address}
              onClick={() => setPlaying(playing === address ? undefined : address)}
            >
              Listen
            </button>
          )}
          <a className="button quiet icon" href={address} aria-label={`Download ${fileNameIn(path)}`} download>
            <Download aria-hidden />
          </a>
        </div>
      ))}
      {/* biome-ignore lint/a11y/useMediaCaption: a recording has no captions to offer. */}
      {playing !== undefined && <audio src={playing} controls autoPlay />}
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
