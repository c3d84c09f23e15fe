import { useQuery } from "@tanstack/react-query";
import { type CSSProperties, useEffect, useMemo } from "react";
import { useParams } from "wouter";
import { useShallow } from "zustand/react/shallow";
import type { Channel } from "../../schedule/channels/channel.ts";
import { failureOf } from "../api.ts";
import { KeysContext } from "../keys/context.ts";
import { listenToKeys } from "../keys/listen.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { recordAddress } from "./address.ts";
import { Bar } from "./bar.tsx";
import { CHANNELS } from "./channels.ts";
import { keysFor } from "./commands/keymap.tsx";
import { closeDialog, useRecordDesk } from "./desk.ts";
import { beepBetween } from "./live/beeps.ts";
import { listenTo } from "./live/listening.ts";
import { beep } from "./live/speakers.ts";
import { useStatus } from "./live/status.ts";
import { watch } from "./live/stream.ts";
import { AddSource } from "./sources/add-source.tsx";
import { Stations } from "./sources/stations.tsx";
import { Tile } from "./tile/tile.tsx";
import { useTiledChannels } from "./tiled.ts";
import { useView } from "./view.ts";
import "./screen.css";

const NOT_IN_CHARGE = "Another Takeup server on this library does the recording. Use its page.";

useStatus.subscribe(({ channels }, before) => {
  const [then, now] = [before.channels, channels].map((all) =>
    Object.values(all).flatMap((status) => status?.takes ?? []),
  );
  const due = before.recorder && beepBetween(then, now, useView.getState());
  if (due) beep(due);
});

function Notices() {
  const notices = useStatus(
    useShallow(({ recorder }) => [
      ...(recorder?.isInCharge === false ? [NOT_IN_CHARGE] : []),
      ...(recorder?.warnings ?? []),
    ]),
  );
  return [...new Set(notices)].map((message) => <FailureNote key={message} failure={{ message }} />);
}

function Tiles({ tiles, chosen }: { tiles: Channel[]; chosen: Channel }) {
  const { layout, perRow } = useView();
  const sought = useRecordDesk((desk) =>
    tiles.some(({ id }) => id === desk.sought?.channel) ? desk.sought : undefined,
  );
  useEffect(() => {
    if (sought) document.getElementById(`tile-${sought.channel}`)?.scrollIntoView({ block: "nearest" });
  }, [sought]);
  if (layout === "touch") {
    return (
      <>
        <div className="row wraps touch-channels">
          {tiles.length > 1 &&
            tiles.map(({ id, name }) => (
              <button
                key={id}
                type="button"
                aria-pressed={id === chosen.id}
                onClick={() => useRecordDesk.setState({ chosen: id })}
              >
                {name}
              </button>
            ))}
        </div>
        <Tile key={chosen.id} channel={chosen} size="touch" isChosen={false} />
      </>
    );
  }
  return (
    <div
      className="tiles"
      style={{ "--most-columns": perRow || tiles.length } as CSSProperties}
      data-is-counted={perRow > 0}
    >
      {tiles.map((channel) => (
        <Tile key={channel.id} channel={channel} size="tile" isChosen={tiles.length > 1 && channel === chosen} />
      ))}
    </div>
  );
}

export function RecordScreen() {
  const { id } = useParams();
  const { data: channels, error } = useQuery(CHANNELS);
  const tiles = useTiledChannels();
  const { chosen: chosenId, dialog, showsStations } = useRecordDesk(useShallow(({ notes: _, ...desk }) => desk));
  const large = channels?.find((channel) => channel.id === id);
  const chosen = large ?? tiles.find((channel) => channel.id === chosenId) ?? tiles.at(0);
  const target = chosen?.id;
  const keys = useMemo(() => keysFor(() => target), [target]);
  useEffect(() => listenToKeys(keys), [keys]);
  useEffect(() => {
    const unwatch = watch();
    return () => {
      unwatch();
      closeDialog();
      if (!location.pathname.startsWith(recordAddress())) listenTo(undefined);
    };
  }, []);

  function content() {
    if (!channels) return <FailureNote failure={error ? failureOf(error) : undefined} />;
    if (large) return <Tile channel={large} size="large" isChosen={false} />;
    if (chosen) return <Tiles tiles={tiles} chosen={chosen} />;
    return (
      <div className="record-welcome">
        <p className="record-invitation">Choose a source, and press Record</p>
        {channels.length > 0 && <p className="faint">Or pick one under All sources. A star keeps it on this screen.</p>}
        <AddSource />
      </div>
    );
  }

  return (
    <KeysContext value={keys}>
      <Bar isLarge={!!large} hasChannels={!!channels?.length} />
      <div className="record">
        <div className="record-stage">
          <Notices />
          {content()}
        </div>
        {showsStations && channels && <Stations channels={channels} />}
      </div>
      {dialog}
    </KeysContext>
  );
}
