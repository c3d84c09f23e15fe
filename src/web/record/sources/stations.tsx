/** Every channel, however many a station list brought. */
import { Headphones, Settings, Star, X } from "lucide-react";
import { useDeferredValue, useMemo, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { matchesSearch } from "../../keys/keymap.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { ROW_PIXELS, useRowWindow } from "../../ui/use-row-window.ts";
import { countText } from "../../ui/words.ts";
import { recordAddress } from "../address.ts";
import { changeChannel } from "../channels.ts";
import { attempt, seekTile, show, useRecordDesk } from "../desk.ts";
import { toggleListening, useListening } from "../live/listening.ts";
import { ChannelDialog } from "../settings/channel-dialog.tsx";
import { setGuest } from "../tiled.ts";
import { useView } from "../view.ts";
import { ImportList } from "./import-list.tsx";

/** "Munchen" finds "München". */
function withoutAccents(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "");
}

function Row({ channel }: { channel: Channel }) {
  const { id, name, comment, group, address, favourite = false } = channel;
  const isHeard = useListening((listening) => listening.channel === id);
  const isLocked = useView((view) => view.isLocked);

  function showTile() {
    setGuest(id, true);
    seekTile(id);
    navigate(recordAddress(), { replace: true });
  }

  function listen() {
    showTile();
    toggleListening(id);
  }

  return (
    <li className="station" style={{ height: ROW_PIXELS }}>
      <IconButton
        icon={Star}
        label={`Keep ${name} on the screen`}
        aria-pressed={favourite}
        disabled={isLocked}
        onClick={() => attempt(id, () => changeChannel(id, { favourite: !favourite }))}
      />
      <button
        type="button"
        className="quiet grow station-name"
        title={[name, comment, address].filter(Boolean).join("\n")}
        onClick={showTile}
      >
        <span className="clipped">
          {name} <span className="faint">{comment ?? group}</span>
        </span>
      </button>
      <IconButton icon={Headphones} label={`Listen to ${name}`} aria-pressed={isHeard} onClick={listen} />
      <IconButton
        icon={Settings}
        label={`Settings of ${name}`}
        onClick={() => show(<ChannelDialog key={id} channel={channel} />)}
      />
    </li>
  );
}

export function Stations({ channels }: { channels: Channel[] }) {
  const [typed, setTyped] = useState("");
  const [group, setGroup] = useState("");
  const [onlyFavourites, setOnlyFavourites] = useState(false);
  const imported = useRecordDesk((desk) => desk.imported);
  const search = withoutAccents(useDeferredValue(typed));
  const texts = useMemo(
    () => channels.map((one) => withoutAccents([one.name, one.comment, one.group, one.address].join(" "))),
    [channels],
  );
  const groups = useMemo(
    () => [...new Set(channels.flatMap((one) => one.group || []))].sort(new Intl.Collator().compare),
    [channels],
  );
  const found = useMemo(
    () =>
      channels.filter(
        (one, index) =>
          (!group || one.group === group) && (!onlyFavourites || one.favourite) && matchesSearch(texts[index], search),
      ),
    [channels, texts, group, onlyFavourites, search],
  );
  const { first, end, padding, scroller } = useRowWindow(found.length);
  return (
    <aside className="stations" aria-label="All sources">
      <div className="row">
        <input
          type="search"
          className="grow"
          aria-label="Search the sources"
          placeholder="Search"
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
        <IconButton
          icon={Star}
          label="Only favourites"
          aria-pressed={onlyFavourites}
          onClick={() => setOnlyFavourites(!onlyFavourites)}
        />
        <IconButton icon={X} label="Close the list" onClick={() => useRecordDesk.setState({ showsStations: false })} />
      </div>
      {groups.length > 0 && (
        <select aria-label="Group" value={group} onChange={({ target }) => setGroup(target.value)}>
          <option value="">All groups</option>
          {groups.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      )}
      <div className="station-list" {...scroller}>
        <ul className="plain" style={padding}>
          {found.slice(first, end).map((channel) => (
            <Row key={channel.id} channel={channel} />
          ))}
        </ul>
      </div>
      {imported && <p className="faint station-notes">{imported.join("\n")}</p>}
      <div className="row wraps">
        <span className="grow faint" role="status">
          {countText(found.length, "source")}
        </span>
        <ImportList />
      </div>
    </aside>
  );
}
