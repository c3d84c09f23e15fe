import { Popover } from "radix-ui";
import { formatTime } from "../../dsp/time.ts";
import { countText } from "../ui/words.ts";
import { useAlbumHost } from "./host.ts";
import type { Finder, Listing } from "./use-finder.ts";

/** A list as it was understood. */
export function ListPreview({ list: { tags, tracks, cover } }: { list: Listing }) {
  const heading = [tags.artist, tags.album, tags.year, countText(tracks.length, "track")];
  const rows = tracks.map((track, index) => ({ ...track, number: index + 1 }));
  return (
    <section className="list-preview" aria-label="The list as it was read">
      <p className="row">
        {cover && <img src={`/api/covers/${cover}`} alt="Its cover" />}
        {heading.filter(Boolean).join(" · ")}
      </p>
      <ol className="plain">
        {rows.map(({ number, side, seconds, tags: { title, artist } }) => (
          <li key={number} className="row">
            <span className="faint">{side ? `${side} · ${number}` : number}</span>
            <span className="grow clipped">
              {title} <span className="faint">{artist}</span>
            </span>
            {seconds !== undefined && formatTime(seconds, 0)}
          </li>
        ))}
      </ol>
    </section>
  );
}

/** At the foot of a popup, which they close. */
export function FindButtons({ finder, list, disabled }: { finder: Finder; list?: Listing; disabled?: boolean }) {
  const hasTracks = useAlbumHost().album.tracks.length > 0;
  return (
    <div className="row find-buttons">
      {list && hasTracks && (
        <Popover.Close title="Leave the boundaries where they are" onClick={() => finder.title(list)}>
          Take the titles only
        </Popover.Close>
      )}
      <Popover.Close className="primary" disabled={disabled} onClick={() => finder.find(list)}>
        {list ? "Find these tracks" : "Find the tracks"}
      </Popover.Close>
    </div>
  );
}
