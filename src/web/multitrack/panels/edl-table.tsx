import { type KeyboardEvent, type PointerEvent, useEffect, useMemo, useRef, useState } from "react";
import { type EdlRow, edlRows } from "../../../timeline/editing/edl-table.ts";
import { idsOf } from "../../../timeline/editing/parts.ts";
import { selectedClips } from "../../../timeline/editing/selection.ts";
import { byId } from "../../../timeline/project/measure.ts";
import { matchesSearch } from "../../keys/keymap.ts";
import { useRowWindow } from "../../ui/use-row-window.ts";
import { countText } from "../../ui/words.ts";
import { useProject, useProjectSession, useWork } from "../session.ts";
import { reveal } from "../view/navigate.ts";
import { select } from "../work.ts";
import { Cells, COLUMNS } from "./edl-cells.tsx";
import "./panels.css";
import "./edl-table.css";

export function EdlTable() {
  const session = useProjectSession();
  const [project, selection] = [useProject((whole) => whole), useWork((work) => work.selection)];
  const [absoluteSources, setAbsolute] = useState(false);
  const [search, setSearch] = useState("");
  const all = useMemo(() => edlRows(project, { absoluteSources }), [project, absoluteSources]);
  const rows = useMemo(
    () => all.filter((row) => matchesSearch(`${row.name} ${row.track} ${row.comment}`, search)),
    [all, search],
  );
  const chosen = useMemo(() => new Set(idsOf(selectedClips(project, selection))), [project, selection]);
  const { first, end, padding, scroller, reveal: revealRow } = useRowWindow(rows.length, 1);
  const anchor = useRef("");
  const lastRow = rows.findIndex(({ id }) => id === (selection.kind === "clips" && selection.clips.at(-1)));
  useEffect(() => revealRow(lastRow), [lastRow, revealRow]);

  function choose({ id, destIn, destOut }: EdlRow) {
    anchor.current = id;
    select(session, { kind: "clips", clips: [id] });
    session.work.setState({ track: byId(project.clips, id, "clip").track });
    reveal(session, { start: destIn, end: destOut });
  }

  function extend(event: PointerEvent, { id }: EdlRow) {
    if (!event.shiftKey && !event.ctrlKey && !event.metaKey) return false;
    event.preventDefault();
    const [to, from] = [id, anchor.current].map((one) => rows.findIndex((row) => row.id === one));
    const between = from < 0 ? [] : idsOf(rows.slice(Math.min(from, to), Math.max(from, to) + 1));
    const others = (event.shiftKey ? between : [...chosen]).filter((other) => other !== id);
    select(session, { kind: "clips", clips: event.shiftKey || !chosen.has(id) ? [...others, id] : others });
    return true;
  }

  function step({ key, target, currentTarget }: KeyboardEvent) {
    const next = { ArrowDown: currentTarget.nextElementSibling, ArrowUp: currentTarget.previousElementSibling }[key];
    next?.querySelector<HTMLElement>(`[name="${(target as HTMLInputElement).name}"]`)?.focus();
  }

  if (all.length === 0)
    return <p className="empty faint">Each clip gets a row here, in which its times can be typed.</p>;
  return (
    <>
      <div className="row panel-tools">
        <input
          type="search"
          aria-label="Filter the clips"
          placeholder="Filter"
          onChange={({ target }) => setSearch(target.value)}
        />
        <span className="grow faint">{countText(rows.length, "clip")}</span>
        <label className="row" title="Source times count from the timecode of the recording">
          <input type="checkbox" checked={absoluteSources} onChange={() => setAbsolute(!absoluteSources)} />
          Absolute sources
        </label>
      </div>
      <div className="panel-rows" {...scroller}>
        <table className="edl-table" aria-label="Edit list" aria-rowcount={rows.length + 1}>
          <thead>
            <tr aria-rowindex={1}>
              {Object.values(COLUMNS).map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody style={padding}>
            {rows.slice(first, end).map((row, index) => (
              <tr
                key={row.id}
                aria-rowindex={first + index + 2}
                data-chosen={chosen.has(row.id) || undefined}
                onPointerDown={(event) => extend(event, row) || choose(row)}
                onFocus={() => chosen.has(row.id) || choose(row)}
                onKeyDown={step}
              >
                <Cells row={row} absoluteSources={absoluteSources} />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
