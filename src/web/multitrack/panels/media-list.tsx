import { AudioWaveform, ChevronDown, ChevronRight, Eraser, Plus, Scissors } from "lucide-react";
import { type DragEvent, useMemo, useState } from "react";
import type { MediaRegion } from "../../../timeline/project/project.ts";
import { useRowWindow } from "../../ui/use-row-window.ts";
import { DRAGGED } from "../bring.ts";
import { CommandButton } from "../commands/command-button.ts";
import { useProject, useProjectSession } from "../session.ts";
import { useSettings } from "../settings.ts";
import { placeAtCursor } from "../sources/landing.ts";
import { changeListed, levelsOf, listedRegions, treeRows } from "../sources/region-tree.ts";
import { timeText } from "../time-field.tsx";
import { MissingMedia } from "./missing-media.tsx";
import { RegionDetails } from "./region-details.tsx";
import "./panels.css";

const indent = (depth: number) => ({ marginLeft: `${0.9 * depth}rem` });

export function MediaList() {
  const session = useProjectSession();
  const project = useProject((whole) => whole);
  useSettings((settings) => settings.unit);
  const [search, setSearch] = useState("");
  const [folded, setFolded] = useState<ReadonlySet<string>>(new Set());
  const [picked, pick] = useState<MediaRegion>();
  const rows = useMemo(() => treeRows(project, search, folded), [project, search, folded]);
  const { first, end, padding, scroller } = useRowWindow(rows.length);
  const regions = listedRegions(project);
  // A media's stand-in gives way to a real root when it is first changed.
  const chosen = regions.find(
    ({ id, media, parent }) => picked && (id === picked.id || (media === picked.id && !parent)),
  );

  function fold(folder: string) {
    setFolded(new Set(folded.has(folder) ? [...folded].filter((other) => other !== folder) : [...folded, folder]));
  }

  function file({ dataTransfer }: DragEvent, folder: string) {
    const region = regions.find(({ id }) => id === dataTransfer.getData(DRAGGED.source));
    if (region) session.edit(`Move ${region.name}`, (now) => changeListed(now, region, { folder }));
  }

  const folderRow = (folder: string, depth: number) => (
    <li
      key={`/${folder}`}
      className="row"
      onDragOver={(event) => event.dataTransfer.types.includes(DRAGGED.source) && event.preventDefault()}
      onDrop={(event) => file(event, folder)}
    >
      <button
        type="button"
        className="quiet"
        style={indent(depth)}
        aria-expanded={!folded.has(folder)}
        onClick={() => fold(folder)}
      >
        {folded.has(folder) ? <ChevronRight aria-hidden /> : <ChevronDown aria-hidden />}
        {levelsOf(folder).at(-1)}
      </button>
    </li>
  );

  const regionRow = (region: MediaRegion, depth: number, uses: number) => (
    <li key={region.id} className="row" data-chosen={region.id === chosen?.id || undefined}>
      <button
        type="button"
        className="quiet grow region-name"
        style={indent(depth)}
        title="Drag it to a track, or double-click to place it at the cursor"
        draggable
        onDragStart={({ dataTransfer }) => dataTransfer.setData(DRAGGED.source, region.id)}
        onClick={() => pick(region)}
        onDoubleClick={() => placeAtCursor(session, `Place ${region.name}`, [region.id])}
      >
        <span className="clipped">{region.name}</span>
      </button>
      <span className="row-figure">{timeText(region.end - region.start, project, true)}</span>
      <span className="row-figure" title="Clips on the timeline">{`${uses}×`}</span>
    </li>
  );

  return (
    <>
      <div className="row panel-tools">
        <CommandButton command="addSound">
          <Plus aria-hidden />
          Add
        </CommandButton>
        <input
          className="grow"
          type="search"
          aria-label="Filter the regions"
          placeholder="Filter"
          onChange={({ target }) => setSearch(target.value)}
        />
        <CommandButton command="generate" icon={AudioWaveform} />
        <CommandButton command="keepAsRegions" icon={Scissors} />
        <CommandButton command="removeUnused" icon={Eraser} />
      </div>
      <MissingMedia />
      <div className="panel-rows" {...scroller}>
        {regions.length === 0 && (
          <p className="empty faint">Add sound from the library or from your disk, or generate a signal.</p>
        )}
        <ul className="plain" aria-label="Regions" style={padding}>
          {rows
            .slice(first, end)
            .map((row) =>
              "folder" in row ? folderRow(row.folder, row.depth) : regionRow(row.region, row.depth, row.uses),
            )}
        </ul>
      </div>
      {chosen && <RegionDetails region={chosen} />}
    </>
  );
}
