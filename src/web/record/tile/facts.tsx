import { useState } from "react";
import { Link } from "wouter";
import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { FolderStatus } from "../../../schedule/channels/status.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { Popup } from "../../ui/popup.tsx";
import { instantText } from "../../ui/words.ts";
import { attempt } from "../desk.ts";
import { type HeardStatus, takesOf } from "../live/status.ts";
import { order } from "../orders.ts";
import { roughTimeText, signalText } from "../words.ts";

const GRAPH_POINTS = 60;
const FOLDER_STATES = {
  fine: "has room",
  low: "has room for less than an hour",
  full: "is full, or cannot be written",
};

function FolderDot({ state }: Pick<FolderStatus, "state">) {
  return <span className="dot" data-tone={state} role="img" aria-label={`A folder that ${FOLDER_STATES[state]}`} />;
}

function Space({ folders, secondsLeft }: HeardStatus) {
  const { freeBytes } = folders.find(({ state }) => state !== "full") ?? folders[0];
  const trigger = (
    <button type="button" className="quiet">
      {folders.map(({ path, state }) => (
        <FolderDot key={path} state={state} />
      ))}
      {bytesText(freeBytes)} free{secondsLeft !== undefined && `, ${roughTimeText(secondsLeft)}`}
    </button>
  );
  return (
    <Popup label="Folders" trigger={trigger}>
      {folders.map(({ path, state, freeBytes, totalBytes }) => (
        <div key={path} className="row">
          <FolderDot state={state} />
          <div className="grow breaks">
            <p>{path}</p>
            <p className="faint">
              It {FOLDER_STATES[state]}. {bytesText(freeBytes)} of {bytesText(totalBytes)} are free (
              {Math.floor((100 * freeBytes) / (totalBytes || 1))} %).
            </p>
          </div>
        </div>
      ))}
    </Popup>
  );
}

/** With a graph of its latest values. */
function BitRate({ bytesPerSecond, atMs }: { bytesPerSecond: number; atMs: number }) {
  const [past, setPast] = useState({ atMs: 0, rates: [] as number[] });
  if (past.atMs !== atMs) setPast({ atMs, rates: [...past.rates, bytesPerSecond].slice(-GRAPH_POINTS) });
  const top = 1.2 * Math.max(1, ...past.rates);
  const points = past.rates.map(
    (rate, index) => `${GRAPH_POINTS - past.rates.length + index},${(12 - (12 * rate) / top).toFixed(1)}`,
  );
  return (
    <span className="row">
      <svg className="tile-graph" viewBox={`0 0 ${GRAPH_POINTS} 12`} aria-hidden>
        <polyline points={points.join(" ")} />
      </svg>
      {Math.round(bytesPerSecond / 125).toLocaleString("en")} kbit/s
    </span>
  );
}

export function Facts({ channel, status }: { channel: Channel; status: HeardStatus }) {
  const { signal, droppedFrames, folders, next, preRollSeconds, snapshot, heardAtMs } = status;
  const [take] = takesOf(status);
  const { connector, standard } = channel.input ?? {};
  const resetDrops = () => attempt(channel.id, () => order(channel.id, { verb: "reset-drops" }));
  return (
    <div className="tile-facts faint">
      {signal && <span>{[connector, standard, signalText(signal)].filter(Boolean).join(" · ")}</span>}
      {channel.record?.recipe && <span>Recipe: {fileNameIn(channel.record.recipe)}</span>}
      {folders.length > 0 && <Space {...status} />}
      {(signal?.picture || droppedFrames > 0) && (
        <button
          type="button"
          className="quiet"
          title="Frames or packets that were dropped. A click sets it to zero."
          data-alarm={droppedFrames > 0 || undefined}
          onClick={resetDrops}
        >
          {droppedFrames} dropped
        </button>
      )}
      {take?.state === "recording" && <BitRate bytesPerSecond={take.bytesPerSecond} atMs={heardAtMs} />}
      {take?.state === "recording" && (
        <span
          title="What waits for the disk. If it fills, the disk is too slow."
          data-alarm={take.backlog > 0.5 || undefined}
        >
          Buffer {Math.round(100 * take.backlog)} %
        </span>
      )}
      {!take && status.source === "open" && !!channel.record?.preRollSeconds && (
        <span>{formatTime(Math.min(preRollSeconds, channel.record.preRollSeconds), 0)} in memory</span>
      )}
      {snapshot && (
        <span className="clipped" title={snapshot}>
          Snapshot: {fileNameIn(snapshot)}
        </span>
      )}
      {next && (
        <Link href="/timers" className="clipped">
          Next: {next.title}, {instantText(next.start)}
        </Link>
      )}
    </div>
  );
}
