import { useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { type BrowserKind, hasPictures } from "../browser/kinds.ts";
import { startSending } from "../browser/send.ts";
import { type Sender, useSenders } from "../browser/senders.ts";
import { attempt } from "../desk.ts";
import { remember, useView } from "../view.ts";

const DEVICE_KINDS = { microphone: "audioinput", camera: "videoinput" };

/** A browser names its devices only while it may use one. */
function DevicePicker({ channel, sender, of }: { channel: Channel; sender: Sender; of: keyof typeof DEVICE_KINDS }) {
  const { data = [] } = useQuery({
    queryKey: ["browser-devices"],
    queryFn: () => navigator.mediaDevices.enumerateDevices(),
  });
  const devices = data.filter(({ kind }) => kind === DEVICE_KINDS[of]);
  const track = sender.streams[0].getTracks().find(({ kind }) => DEVICE_KINDS[of].startsWith(kind));
  if (!track || devices.length < 2) return null;

  async function choose(deviceId: string) {
    remember("inputs", channel.id, { ...useView.getState().inputs[channel.id], [of]: deviceId });
    await sender.stop();
    await startSending(channel);
  }

  return (
    <select
      aria-label={`This browser's ${of}`}
      value={track.getSettings().deviceId}
      onChange={({ target }) => attempt(channel.id, () => choose(target.value))}
    >
      {devices.map(({ deviceId, label }) => (
        <option key={deviceId} value={deviceId}>
          {label}
        </option>
      ))}
    </select>
  );
}

/** Whether this browser feeds the channel, and from which of its devices. */
export function Sending({ channel, kind, isRecording }: { channel: Channel; kind: BrowserKind; isRecording: boolean }) {
  const { id } = channel;
  const sender = useSenders((senders) => senders[id]);
  const chosen = useView(({ inputs }) => inputs[id]);
  const isShared = kind === "screen" || kind === "tab";
  // Sound that goes with a picture leaves here compressed, and the server cannot mute that.
  const isSilenced = hasPictures(kind) && !!channel.trim?.muted;
  useEffect(() => {
    for (const track of sender?.streams.flatMap((stream) => stream.getAudioTracks()) ?? []) track.enabled = !isSilenced;
  }, [sender, isSilenced]);

  if (!sender) {
    return (
      <div className="row wraps tile-sending">
        <button type="button" onClick={() => attempt(id, () => startSending(channel))}>
          Send from this browser
        </button>
        {isShared && (
          <label className="row">
            <input
              type="checkbox"
              checked={!!chosen?.addsMicrophone}
              onChange={({ target }) => remember("inputs", id, { ...chosen, addsMicrophone: target.checked })}
            />
            With the microphone
          </label>
        )}
      </div>
    );
  }
  return (
    <div className="row wraps tile-sending">
      {sender.waitingSeconds > 1 && (
        <p role="status">{sender.waitingSeconds} s are kept here until Takeup can be reached.</p>
      )}
      {isRecording ? (
        <p className="faint">This browser is the source: keep the page open.</p>
      ) : (
        <>
          {!isShared && <DevicePicker {...{ channel, sender }} of="camera" />}
          {!isShared && <DevicePicker {...{ channel, sender }} of="microphone" />}
          <button type="button" onClick={sender.stop}>
            Stop sending
          </button>
        </>
      )}
    </div>
  );
}
