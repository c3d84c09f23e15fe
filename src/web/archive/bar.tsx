import { ChevronLeft, ChevronRight, Columns2, Keyboard } from "lucide-react";
import { useStore } from "zustand";
import type { ArchivedChannel } from "../../schedule/archive/records.ts";
import { machineZone } from "../../schedule/clock.ts";
import { CommandButton } from "./commands.ts";
import type { Desk } from "./desk.ts";
import { Player } from "./player/player.ts";
import { dateText, dayOf, readTime } from "./times.ts";

interface ChoiceProps {
  label: string;
  player: Player;
  channels: ArchivedChannel[];
  onChoose(channel: ArchivedChannel): void;
}

export function ChannelChoice({ label, player, channels, onChoose }: ChoiceProps) {
  const name = useStore(player.store, ({ channel }) => channel.name);
  return (
    <select aria-label={label} value={name} onChange={({ target }) => onChoose(channels[target.selectedIndex])}>
      {channels.map((channel) => (
        <option key={channel.name}>{channel.name}</option>
      ))}
      {channels.every((channel) => channel.name !== name) && <option disabled>{name}</option>}
    </select>
  );
}

/** To the start of a channel's latest clip. */
export function goToLatest(player: Player, { end }: ArchivedChannel): void {
  player.goWhere(Date.parse(end), (line) => line.find(({ clip }) => clip === line.at(-1)?.clip)?.startMs);
}

export function ArchiveBar({ desk, channels }: { desk: Desk; channels: ArchivedChannel[] }) {
  const { first, second, notice } = useStore(desk);
  const { name, zone } = useStore(first.store, ({ channel }) => channel);
  const date = useStore(first.store, ({ atMs }) => dateText(atMs, zone));

  function tune(channel: ArchivedChannel) {
    first.tune(channel);
    const { atMs } = first.state;
    if (atMs < Date.parse(channel.start) || atMs >= Date.parse(channel.end)) goToLatest(first, channel);
  }

  /** To the first that was recorded on it. */
  function goToDay(date: string) {
    // A year that is being typed passes through the first centuries.
    if (!/^(19|[2-9]\d)\d\d-/.test(date)) return;
    const { startMs, endMs } = dayOf(readTime(date, 0, zone), zone);
    first.goWhere(startMs, (line) =>
      Math.max(startMs, line.find((one) => one.endMs > startMs && one.startMs < endMs)?.startMs ?? 0),
    );
  }

  function toggleSecond() {
    second?.close();
    const other = channels.find((channel) => channel.name !== name) ?? first.state.channel;
    desk.setState({ second: second ? undefined : new Player(other, first.state.atMs, true) });
  }

  return (
    <header className="screen-bar">
      <h1>Archive</h1>
      <ChannelChoice label="Channel" player={first} channels={channels} onChoose={tune} />
      <div className="row">
        <CommandButton command="previousDay" icon={ChevronLeft} />
        <input
          type="date"
          aria-label="Day"
          max="9999-12-31"
          value={date}
          onChange={({ target }) => goToDay(target.value)}
        />
        <CommandButton command="nextDay" icon={ChevronRight} />
      </div>
      {zone !== machineZone() && <span className="faint">{zone} time</span>}
      <span className="archive-notice-line faint grow clipped" role="status" title={notice}>
        {notice}
      </span>
      <button type="button" className="archive-second" aria-pressed={second !== undefined} onClick={toggleSecond}>
        <Columns2 aria-hidden />
        Second player
      </button>
      <CommandButton command="keys" icon={Keyboard} />
    </header>
  );
}
