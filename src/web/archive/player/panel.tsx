import {
  Camera,
  ChevronLeft,
  ChevronRight,
  FastForward,
  Maximize,
  Pause,
  Play,
  Radio,
  Rewind,
  RotateCcw,
  RotateCw,
  SkipBack,
  SkipForward,
  SlidersHorizontal,
  Volume2,
  VolumeX,
} from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useStore } from "zustand";
import { KeysContext } from "../../keys/context.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { Popup } from "../../ui/popup.tsx";
import { ChoiceSetting, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { CommandButton, keysOf } from "../commands.ts";
import { type Desk, useHabits } from "../desk.ts";
import { TimeField } from "../time-field.tsx";
import { Picture } from "./picture.tsx";
import type { Player } from "./player.ts";
import { RateSlider } from "./rate-slider.tsx";
import "./player.css";

const DEINTERLACING = [
  ["auto", "If it is labelled as interlaced"],
  ["off", "Off"],
  ["fast", "Fast, from one field"],
  ["best", "Best"],
] as const;
const SKIPS = [1, 2, 3, 4, 5, 10].map((minutes) => [minutes, `${minutes} min`] as const);

function Position({ player }: { player: Player }) {
  const { atMs, rate, channel } = useStore(player.store);
  return (
    <>
      <TimeField
        className="archive-position"
        label="Go to time"
        ms={atMs}
        nearMs={atMs}
        zone={channel.zone}
        onTime={(ms) => player.go(ms)}
      />
      <span className="archive-speed faint">{rate === 0 || rate === 1 ? "" : `${rate}×`.replace("-", "−")}</span>
    </>
  );
}

function Options({ player }: { player: Player }) {
  const deinterlace = useStore(player.store, (state) => state.deinterlace);
  const { skipMinutes, isActualSize } = useHabits();
  return (
    <Popup label="Player's options" trigger={<IconButton icon={SlidersHorizontal} label="Player's options" />}>
      <ChoiceSetting
        label="Deinterlace"
        options={DEINTERLACING}
        value={deinterlace}
        onChange={(how) => player.setDeinterlacing(how ?? "auto")}
      />
      <ChoiceSetting
        label="A skip is"
        options={SKIPS}
        value={skipMinutes}
        onChange={(skipMinutes) => useHabits.setState({ skipMinutes })}
      />
      <SwitchSetting
        label="Do not enlarge the picture"
        value={isActualSize}
        onChange={(isActualSize = false) => useHabits.setState({ isActualSize })}
      />
    </Popup>
  );
}

function Transport({ player }: { player: Player }) {
  const isPaused = useStore(player.store, ({ rate }) => rate === 0);
  return (
    <>
      <div className="row">
        <CommandButton command="previousClip" icon={SkipBack} />
        <CommandButton command="skipBack" icon={RotateCcw} />
        <CommandButton command="backward" icon={Rewind} />
        <CommandButton command="stepBack" icon={ChevronLeft} />
        <CommandButton
          command="play"
          className="primary icon"
          icon={isPaused ? Play : Pause}
          label={isPaused ? "Play" : "Pause"}
        />
        <CommandButton command="step" icon={ChevronRight} />
        <CommandButton command="forward" icon={FastForward} />
        <CommandButton command="skip" icon={RotateCw} />
        <CommandButton command="nextClip" icon={SkipForward} />
        <CommandButton command="live" icon={Radio} />
      </div>
      <RateSlider player={player} />
      <Position player={player} />
    </>
  );
}

interface Props {
  desk: Desk;
  player: Player;
  label: string;
  /** One that follows another has no transport of its own. */
  isLed?: boolean;
  children?: ReactNode;
}

export function PlayerPanel({ desk, player, label, isLed, children }: Props) {
  const keys = useMemo(() => keysOf(desk, player), [desk, player]);
  const isMuted = useStore(player.store, (state) => state.isMuted);
  const hasPicture = useStore(player.store, ({ stretch }) => stretch?.clip.signal.picture !== undefined);
  const isActualSize = useHabits((habits) => habits.isActualSize);
  return (
    <KeysContext value={keys}>
      <section className="archive-player" aria-label={label}>
        <Picture player={player} isActualSize={isActualSize} />
        <div className="archive-transport row">
          {!isLed && <Transport player={player} />}
          {children}
          <div className="row archive-extras">
            <CommandButton command="mute" icon={isMuted ? VolumeX : Volume2} aria-pressed={isMuted} />
            <CommandButton command="grab" icon={Camera} disabled={!hasPicture} />
            <Options player={player} />
            <CommandButton command="fullScreen" icon={Maximize} />
          </div>
        </div>
      </section>
    </KeysContext>
  );
}
