import { ArrowLeft, Globe } from "lucide-react";
import type { FormEvent } from "react";
import type { CoverInfo } from "../../server/api.ts";
import { secondsOf } from "../../timeline/album/disc.ts";
import type { Release, ReleaseQuery, ReleaseSummary } from "../../timeline/album/release.ts";
import { api, failureOf } from "../api.ts";
import type { JobWatch } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { Popup } from "../ui/popup.tsx";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { countText } from "../ui/words.ts";
import { useAlbumHost } from "./host.ts";
import { FindButtons, ListPreview } from "./list-preview.tsx";
import type { Finder, Listing } from "./use-finder.ts";

const RELEASE_ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/i;

/** The titles are worth having without a cover. */
async function listingOf(release: string, { signal }: JobWatch): Promise<Listing> {
  const call = { body: { release }, signal };
  const listed = await api<Release>("/releases/lookup", call);
  return api<CoverInfo>("/releases/cover", call).then(
    ({ id }) => ({ ...listed, cover: id }),
    (error) => ({ ...listed, warnings: [failureOf(error).message] }),
  );
}

function editionText({ year, country, label, catalogNumber, comment, media, misfitSeconds }: ReleaseSummary): string {
  const discs = media.map(({ format, tracks }) => [format, countText(tracks, "track")].filter(Boolean).join(", "));
  const fit = misfitSeconds !== undefined && `lengths ${Math.round(misfitSeconds)} s off`;
  return [year, country, label, catalogNumber, comment, ...discs, fit].filter(Boolean).join(" · ");
}

function Editions({ releases, onChoose }: { releases: ReleaseSummary[]; onChoose(id: string): void }) {
  if (releases.length === 0) return <p>Nothing was found. Try the artist and the album's title alone.</p>;
  return (
    <div>
      {releases.map((release) => (
        <button key={release.id} type="button" className="quiet popup-choice" onClick={() => onChoose(release.id)}>
          <span>{[release.artist, release.album].filter(Boolean).join(" – ")}</span>
          <span className="faint">{editionText(release)}</span>
        </button>
      ))}
    </div>
  );
}

function ForgetButton() {
  const { start, result: isForgotten, failure } = useJob<boolean>();
  const forget = () => start(() => api("/releases/cache", { method: "DELETE" }).then(() => true));
  return (
    <>
      <button type="button" className="quiet" onClick={forget}>
        {isForgotten ? "Earlier answers are forgotten" : "Forget earlier answers"}
      </button>
      <FailureNote failure={failure} />
    </>
  );
}

/** Nothing is asked of MusicBrainz before Search is pressed. */
export function LookUp({ finder }: { finder: Finder }) {
  const { album } = useAlbumHost();
  const [search, chosen] = [useJob<ReleaseSummary[]>(), useJob<Listing>()];
  const open = (release: string) => chosen.start((watch) => listingOf(release, watch));

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const words = String(new FormData(event.currentTarget).get("words")).trim();
    const body: ReleaseQuery = { words, ...(album.tracks.length > 1 && { seconds: album.tracks.map(secondsOf) }) };
    chosen.cancel();
    search.cancel();
    if (RELEASE_ID.test(words)) void open(words);
    else void search.start(({ signal }) => api("/releases/search", { body, signal }));
  }

  const trigger = (
    <button type="button">
      <Globe aria-hidden />
      Look up
    </button>
  );
  return (
    <Popup label="Look up" trigger={trigger}>
      <div className="album-popup">
        <form className="row" onSubmit={submit}>
          <input
            className="grow"
            name="words"
            aria-label="Artist and album"
            placeholder="Artist and album, or a release's address"
            defaultValue={[album.tags.artist, album.tags.album].filter(Boolean).join(" ")}
            autoComplete="off"
            required
          />
          <button type="submit">Search</button>
        </form>
        <FailureNote failure={chosen.failure ?? search.failure} />
        {search.isRunning || chosen.isRunning ? (
          <ProgressBar label="Asking MusicBrainz" fraction={undefined} />
        ) : chosen.result ? (
          <>
            <ListPreview list={chosen.result} />
            <div className="row album-popup-foot">
              <button type="button" className="quiet" onClick={chosen.cancel}>
                <ArrowLeft aria-hidden />
                Other editions
              </button>
              <FindButtons finder={finder} list={chosen.result} />
            </div>
          </>
        ) : search.result ? (
          <Editions releases={search.result} onChoose={open} />
        ) : (
          <>
            <p className="faint">Searching sends these words to MusicBrainz, for titles, lengths and the cover.</p>
            <ForgetButton />
          </>
        )}
      </div>
    </Popup>
  );
}
