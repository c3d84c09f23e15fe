import { useEffect, useRef, useState } from "react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { adviseLevel, type LevelAdvice, THRESHOLD_DB } from "../../../schedule/channels/level-advice.ts";
import type { Signal } from "../../../schedule/channels/status.ts";
import { decibelText } from "../../ui/words.ts";
import { trimChannel } from "../channels.ts";
import { attempt } from "../desk.ts";
import { isUncompressed } from "../words.ts";
import { Meter } from "./meter.tsx";

/** Readings that were made with the gain before are still on their way for so long. */
const SETTLE_MS = 1000;

function adviceText({ zone, clipsAtSource }: LevelAdvice, loudestDb: number): string {
  if (zone === "silent") return "No sound yet. Play the loudest passage.";
  if (clipsAtSource) return "The input clips. Turn the source down.";
  return `${{ low: "Quiet", safe: "A good level", high: "Too loud" }[zone]}: peak ${decibelText(loudestDb)} dBFS`;
}

/** The meter, and advice from the loudest passage that it has seen. */
export function LevelsPart({ channel, signal, isInSight }: { channel: Channel; signal?: Signal; isInSight: boolean }) {
  const { id, trim: { gainDb = 0 } = {} } = channel;
  const [sourceDb, setSourceDb] = useState(Number.NEGATIVE_INFINITY);
  const gain = useRef({ gainDb, sinceMs: Number.NEGATIVE_INFINITY });
  useEffect(() => {
    if (gain.current.gainDb !== gainDb) gain.current = { gainDb, sinceMs: performance.now() };
  }, [gainDb]);

  function hear(peakDb: number) {
    const heardDb = Math.round(10 * (peakDb - gainDb)) / 10;
    if (heardDb > sourceDb && performance.now() - gain.current.sinceMs > SETTLE_MS) setSourceDb(heardDb);
  }

  const advice = adviseLevel(sourceDb + gainDb, gainDb);
  const isCurable = ["low", "high"].includes(advice.zone) && !advice.clipsAtSource && advice.gainDb !== gainDb;
  return (
    <>
      <Meter
        {...{ isInSight }}
        channel={id}
        bars={signal?.sound?.channels ?? 2}
        thresholdDb={channel.record?.thresholdDb ?? THRESHOLD_DB}
        onPeak={hear}
        onReset={() => setSourceDb(Number.NEGATIVE_INFINITY)}
      />
      {isUncompressed(signal) && (
        <div className="row tile-advice" data-zone={advice.zone}>
          <span className="grow">
            {channel.trim?.muted ? "Muted: silence is recorded." : adviceText(advice, sourceDb + gainDb)}
          </span>
          {isCurable && (
            <button type="button" onClick={() => attempt(id, () => trimChannel(id, { gainDb: advice.gainDb }))}>
              Set gain to {decibelText(advice.gainDb)} dB
            </button>
          )}
        </div>
      )}
    </>
  );
}
