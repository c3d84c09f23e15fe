import { Cast } from "lucide-react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { changeChannel } from "../channels.ts";
import { attempt } from "../desk.ts";

export function Outputs({ channel: { id, outputs = [] }, status }: { channel: Channel; status?: ChannelStatus }) {
  if (outputs.length === 0) return null;
  const toggle = (place: number) =>
    attempt(id, () =>
      changeChannel(id, { outputs: outputs.with(place, { ...outputs[place], isOn: !outputs[place].isOn }) }),
    );
  return (
    <div className="row wraps tile-outputs">
      {[...outputs.entries()].map(([place, { address, isOn }]) => (
        <button key={place} type="button" title={address} aria-pressed={isOn} onClick={() => toggle(place)}>
          <Cast aria-hidden />
          Stream {place + 1}: {isOn ? (status?.outputs[place]?.state === "sending" ? "sending" : "connecting") : "off"}
        </button>
      ))}
    </div>
  );
}
