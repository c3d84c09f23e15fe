import { useState } from "react";
import { amount, decibels } from "../../../effects/engine/params.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { Trim } from "../../../schedule/channels/input.ts";
import { Choice, LiveNumber } from "../../stage/settings-controls.tsx";
import { trimChannel } from "../channels.ts";
import { attempt } from "../desk.ts";
import { useListening } from "../live/listening.ts";
import { tiledChannels } from "../tiled.ts";
import { remember, useView } from "../view.ts";

const GAIN = decibels({ about: "Of what is recorded", min: -60, max: 40, default: 0 });
const BALANCE = amount({ about: "From only left to only right", min: -1, max: 1, default: 0 });
const VOLUME = decibels({ about: "Of what is heard. No recording depends on it.", min: -60, max: 12, default: 0 });
const SIDES = { left: "Left, on both sides", right: "Right, on both sides" };
const SWITCHES = { removeDc: "Remove a DC offset", denoise: "Reduce steady noise and hum" };

export function SoundControls({ channel, isCopied }: { channel: Channel; isCopied: boolean }) {
  const { id } = channel;
  // The server's answers lag behind a slider.
  const [trim, setTrim] = useState(channel.trim ?? {});
  const volumeDb = useView(({ volumesDb }) => volumesDb[id] ?? 0);
  const side = useListening((listening) => listening.side);

  function change(changed: Trim) {
    setTrim({ ...trim, ...changed });
    void attempt(id, () => trimChannel(id, changed));
  }

  function copyToAll() {
    for (const other of tiledChannels()) {
      remember("volumesDb", other.id, volumeDb);
      if (!isCopied) void attempt(other.id, () => trimChannel(other.id, { gainDb: trim.gainDb ?? 0 }));
    }
  }

  return (
    <>
      <h2>What is recorded</h2>
      {isCopied ? (
        <p className="faint">This sound comes compressed, and is recorded at the level that it has.</p>
      ) : (
        <div>
          <LiveNumber name="gain" param={GAIN} value={trim.gainDb ?? 0} onChange={(gainDb) => change({ gainDb })} />
          <LiveNumber
            name="balance"
            param={BALANCE}
            value={trim.balance ?? 0}
            onChange={(balance) => change({ balance })}
          />
          <Choice
            label="Routing"
            value={trim.routing ?? "stereo"}
            options={{ stereo: "Stereo", ...SIDES }}
            onChange={(routing) => change({ routing })}
          />
          {(["removeDc", "denoise"] as const).map((key) => (
            <label key={key} className="row setting-switch">
              <input
                type="checkbox"
                checked={!!trim[key]}
                onChange={({ target }) => change({ [key]: target.checked })}
              />
              {SWITCHES[key]}
            </label>
          ))}
        </div>
      )}
      <h2>What you hear</h2>
      <div>
        <LiveNumber name="volume" param={VOLUME} value={volumeDb} onChange={(db) => remember("volumesDb", id, db)} />
        <Choice
          label="Side"
          value={side}
          options={{ both: "Both", ...SIDES }}
          onChange={(side) => useListening.setState({ side })}
        />
      </div>
      {tiledChannels().length > 1 && (
        <button type="button" onClick={copyToAll}>
          Give every tile this {isCopied ? "volume" : "gain and volume"}
        </button>
      )}
    </>
  );
}
