import { Ellipsis, Settings, X } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { memo, useEffect, useMemo } from "react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { MenuSheet } from "../../keys/command-menu.tsx";
import { KeysContext } from "../../keys/context.ts";
import { KeyedButton } from "../../keys/keyed-button.tsx";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { useInSight } from "../../ui/use-in-sight.ts";
import { browserKindOf } from "../browser/kinds.ts";
import { keysFor } from "../commands/keymap.tsx";
import { note, useRecordDesk } from "../desk.ts";
import { isBusy, takesOf, useStatus } from "../live/status.ts";
import { watch } from "../live/stream.ts";
import { setGuest } from "../tiled.ts";
import { useView } from "../view.ts";
import { stateOf } from "../words.ts";
import { Buttons } from "./buttons.tsx";
import { Facts } from "./facts.tsx";
import { LevelsPart } from "./levels.tsx";
import { Outcome } from "./outcome.tsx";
import { Outputs } from "./outputs.tsx";
import { Picture } from "./picture.tsx";
import { Sending } from "./sending.tsx";
import { TakeLines } from "./take-line.tsx";
import { useWanted } from "./use-wanted.ts";
import { warningsOf } from "./warnings.ts";
import "./tile.css";

const MENU = [
  ["recordAs", "standby"],
  ["large", "fullScreen", "window"],
  ["earlier", "later", "favourite"],
];

interface Props {
  channel: Channel;
  isChosen: boolean;
  size: "tile" | "large" | "touch";
}

export const Tile = memo(function Tile({ channel, isChosen, size }: Props) {
  const { id, name } = channel;
  const status = useStatus(({ channels }) => channels[id]);
  const failure = useRecordDesk(({ notes }) => notes[id]?.failure);
  const view = useView();
  const keys = useMemo(() => keysFor(() => id), [id]);
  const { isInSight: isOnScreen, ref } = useInSight();
  const isWanted = useWanted(channel, status, size !== "tile");
  const isInSight = isOnScreen && isWanted;
  const { signal } = status ?? {};
  const takeState = takesOf(status).at(0)?.state;
  const browserKind = browserKindOf(channel.address);
  const awaitsBrowser = browserKind && status?.source !== "open" && !takeState;
  const state = awaitsBrowser ? { tone: "closed", text: "Not sending" } : stateOf(status);
  const hasMeter = (!signal || signal.sound) && view.meters !== "never" && (view.meters === "always" || takeState);
  const warnings = status
    ? warningsOf(awaitsBrowser ? { ...status, trouble: undefined } : status, channel.record?.warnFreeMb)
    : [];
  const choose = () => useRecordDesk.setState({ chosen: id });
  // Only an open source tells whether it has a picture, and being watched opens it.
  const peeks = isInSight && view.showsPictures && !hasMeter && !signal?.picture;
  useEffect(() => (peeks ? watch({ levels: { channel: id, take() {} } }) : undefined), [peeks, id]);

  return (
    <KeysContext value={keys}>
      <section
        ref={ref}
        id={`tile-${id}`}
        className="tile"
        aria-label={name}
        aria-current={isChosen || undefined}
        data-size={size}
        data-tone={state.tone}
        onPointerDownCapture={choose}
        onFocusCapture={choose}
      >
        <header className="row">
          <span className="dot" data-tone={state.tone} />
          <h2 className="clipped" title={channel.comment ?? channel.address}>
            {name}
          </h2>
          <span className="grow tile-state" role="status">
            {isWanted || state.tone !== "closed" ? state.text : "Click to connect"}
          </span>
          <KeyedButton command="settings" icon={Settings} />
          <DropdownMenu.Root modal={false}>
            <DropdownMenu.Trigger asChild>
              <IconButton icon={Ellipsis} label="More" />
            </DropdownMenu.Trigger>
            <MenuSheet sections={MENU} align="end" />
          </DropdownMenu.Root>
          {!channel.favourite && !isBusy(status) && size === "tile" && (
            <IconButton icon={X} label="Close this tile" onClick={() => setGuest(id, false)} />
          )}
        </header>
        {view.showsPictures && signal?.picture && (
          <Picture channel={id} picture={signal.picture} isLarge={size === "large"} {...{ isInSight }} />
        )}
        {status?.title && (
          <p className="clipped" title={status.title}>
            <span className="faint">Now playing: </span>
            {status.title}
          </p>
        )}
        {hasMeter && <LevelsPart {...{ channel, signal, isInSight }} />}
        <TakeLines channel={id} status={status} />
        <Buttons {...{ channel, status }} />
        <Outputs {...{ channel, status }} />
        {browserKind && <Sending channel={channel} kind={browserKind} isRecording={!!takeState} />}
        <FailureNote failure={failure}>
          <IconButton icon={X} label="Put this away" onClick={() => note(id, { failure: undefined })} />
        </FailureNote>
        {warnings
          .filter(({ message }) => message !== failure?.message)
          .map((warning) => (
            <FailureNote key={warning.message} failure={warning} />
          ))}
        {status && <Facts {...{ channel, status }} />}
        {(!takeState || takeState === "armed") && <Outcome channel={channel} isArmed={!!takeState} />}
      </section>
    </KeysContext>
  );
});
