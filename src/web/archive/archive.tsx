import { Archive as ArchiveIcon, Link2 } from "lucide-react";
import { Tabs } from "radix-ui";
import { useEffect, useMemo, useState } from "react";
import { Link } from "wouter";
import { useStore } from "zustand";
import type { ArchivedChannel } from "../../schedule/archive/records.ts";
import { failureOf } from "../api.ts";
import { KeysContext } from "../keys/context.ts";
import { KeyList } from "../keys/key-list.tsx";
import { listenToKeys } from "../keys/listen.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { ArchiveBar, ChannelChoice } from "./bar.tsx";
import { keysOf } from "./commands.ts";
import { createDesk, type Desk } from "./desk.ts";
import { ExportWindow } from "./export-window.tsx";
import { ClipList } from "./lists/clip-list.tsx";
import { LogList } from "./lists/log-list.tsx";
import { keepInStep } from "./player/keep-in-step.ts";
import { PlayerPanel } from "./player/panel.tsx";
import { useChannels } from "./queries.ts";
import { Legend } from "./timeline/legend.tsx";
import { RangeBar } from "./timeline/range-bar.tsx";
import { Timeline } from "./timeline/timeline.tsx";
import { dayOf } from "./times.ts";
import { latestOf, useAddress } from "./use-address.ts";
import "../ui/tabs.css";
import "./archive.css";
import "./lists/lists.css";

function Players({ desk, channels }: { desk: Desk; channels: ArchivedChannel[] }) {
  const { first, second, isSynced } = useStore(desk);
  useEffect(() => (second && isSynced ? keepInStep(first, second) : undefined), [first, second, isSynced]);
  return (
    <div className="archive-players">
      <PlayerPanel desk={desk} player={first} label="Player" />
      {second && (
        <PlayerPanel desk={desk} player={second} label="Second player" isLed={isSynced}>
          <ChannelChoice
            label="Second channel"
            player={second}
            channels={channels}
            onChoose={(one) => second.tune(one)}
          />
          <button
            type="button"
            title="Follow the first player's date and time"
            aria-pressed={isSynced}
            onClick={() => desk.setState({ isSynced: !isSynced })}
          >
            <Link2 aria-hidden />
            Sync
          </button>
        </PlayerPanel>
      )}
    </div>
  );
}

function Workplace({ channels }: { channels: ArchivedChannel[] }) {
  const [desk] = useState(() => createDesk(latestOf(channels), Date.parse(latestOf(channels).end) - 1));
  const { first, window } = useStore(desk);
  const channel = useStore(first.store, (state) => state.channel);
  const dayStartMs = useStore(first.store, ({ atMs }) => dayOf(atMs, channel.zone).startMs);
  const day = useMemo(() => dayOf(dayStartMs, channel.zone), [dayStartMs, channel.zone]);
  const keys = useMemo(() => keysOf(desk, first), [desk, first]);
  const close = () => desk.setState({ window: undefined });
  useAddress(desk, channels);
  useEffect(() => listenToKeys(keys), [keys]);
  useEffect(
    () => () => {
      first.close();
      desk.getState().second?.close();
    },
    [desk, first],
  );
  return (
    <KeysContext value={keys}>
      <ArchiveBar desk={desk} channels={channels} />
      <div className="archive">
        <div className="archive-main">
          <Players desk={desk} channels={channels} />
          <RangeBar desk={desk} nearMs={dayStartMs} zone={channel.zone} />
          <Timeline desk={desk} day={day} />
          <Legend />
        </div>
        <Tabs.Root className="tabs archive-side" defaultValue="clips">
          <Tabs.List aria-label="The day">
            <Tabs.Trigger value="clips">Clips</Tabs.Trigger>
            <Tabs.Trigger value="log">Log</Tabs.Trigger>
          </Tabs.List>
          <Tabs.Content value="clips">
            <ClipList player={first} channel={channel} day={day} />
          </Tabs.Content>
          <Tabs.Content value="log">
            <LogList player={first} channel={channel} day={day} />
          </Tabs.Content>
        </Tabs.Root>
      </div>
      {window === "export" && <ExportWindow desk={desk} onClose={close} />}
      {window === "keys" && <KeyList onClose={close} />}
    </KeysContext>
  );
}

function NothingYet() {
  return (
    <>
      <ArchiveIcon aria-hidden />
      <h3>Nothing has been recorded yet</h3>
      <p className="faint">
        Whatever Takeup records appears here by channel and by the clock, to play and to cut from, even while the
        recording goes on.
      </p>
      <div className="row">
        <Link className="button" href="/record">
          Record something
        </Link>
        <Link className="button" href="/timers">
          Set a timer
        </Link>
      </div>
    </>
  );
}

export function Archive() {
  const { data: channels, error } = useChannels();
  return (
    <>
      <title>Archive · Takeup</title>
      {channels?.length ? (
        <Workplace channels={channels} />
      ) : (
        <>
          <header className="screen-bar">
            <h1>Archive</h1>
          </header>
          <div className="empty">{channels ? <NothingYet /> : error && <FailureNote failure={failureOf(error)} />}</div>
        </>
      )}
    </>
  );
}
