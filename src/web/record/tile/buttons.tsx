import {
  Camera,
  Circle,
  Flag,
  Headphones,
  Mic,
  MicOff,
  Pause,
  Scissors,
  SlidersHorizontal,
  Square,
  Timer,
} from "lucide-react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { KeyedButton } from "../../keys/keyed-button.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { Popup } from "../../ui/popup.tsx";
import { useSenders } from "../browser/senders.ts";
import { useRecordDesk } from "../desk.ts";
import { useListening } from "../live/listening.ts";
import { takesOf } from "../live/status.ts";
import { isUncompressed } from "../words.ts";
import { SoundControls } from "./sound-controls.tsx";

export function Buttons({ channel, status }: { channel: Channel; status: ChannelStatus | undefined }) {
  const takes = takesOf(status);
  const state = takes.at(0)?.state;
  const isUnderWay = state === "recording" || state === "paused";
  const isCounting = useRecordDesk(({ notes }) => notes[channel.id]?.countdown !== undefined);
  const isHeard = useListening((listening) => listening.channel === channel.id);
  const isSent = useSenders((senders) => !!senders[channel.id]);
  const { signal } = status ?? {};
  const muted = !!channel.trim?.muted;
  const isTaken = isCounting || (state !== "paused" && takes.some(({ booking }) => !booking));
  return (
    <div className="tile-buttons">
      <div className="row tile-main-buttons">
        <KeyedButton command="record" className="record-button" disabled={isTaken}>
          <Circle aria-hidden />
          {state === "paused" ? "Resume" : "Record"}
        </KeyedButton>
        <KeyedButton
          command="pause"
          icon={Pause}
          className="icon"
          disabled={!isUnderWay}
          aria-pressed={state === "paused"}
        />
        <KeyedButton command="stop" icon={Square} className="icon" disabled={!state && !isCounting} />
      </div>
      <div className="row">
        <KeyedButton command="mark" icon={Flag} disabled={!isUnderWay} />
        <KeyedButton command="split" icon={Scissors} disabled={!isUnderWay} />
        <KeyedButton command="limit" icon={Timer} disabled={!state} />
        {signal?.picture && <KeyedButton command="snapshot" icon={Camera} />}
      </div>
      {(!signal || signal.sound) && (
        <div className="row tile-sound-buttons">
          {(isUncompressed(signal) || isSent || muted) && (
            <KeyedButton command="mute" icon={muted ? MicOff : Mic} aria-pressed={muted} />
          )}
          <KeyedButton command="listen" icon={Headphones} aria-pressed={isHeard} />
          <Popup label="Sound" trigger={<IconButton icon={SlidersHorizontal} label="Gain and volume" />}>
            <SoundControls channel={channel} isCopied={!!signal && !isUncompressed(signal)} />
          </Popup>
        </div>
      )}
    </div>
  );
}
