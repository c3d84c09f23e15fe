/** Plays one channel at a time. An `<audio>` element would lag by seconds, which is no use for setting up. */
import { create } from "zustand";
import { dbToGain } from "../../../dsp/decibels.ts";
import { request, Unreachable } from "../../api.ts";
import { attempt } from "../desk.ts";
import { useView } from "../view.ts";
import { WavDecoder } from "./wav.ts";

/** Grows each time that the sound comes too late, since some sources come in bursts. */
const LEAD_SECONDS = { least: 0.12, most: 2 };
/** Longer than a segment of any usual stream. */
const MOST_LAG_SECONDS = 20;

export const useListening = create<{ channel?: string; side: "both" | "left" | "right" }>(() => ({ side: "both" }));

let hangUp = new AbortController();

function heardPlanes<Plane>(planes: Plane[]): Plane[] {
  const { side } = useListening.getState();
  if (side === "both") return planes.slice(0, 2);
  return [planes[side === "left" ? 0 : 1] ?? planes[0]];
}

async function play(channel: string, signal: AbortSignal): Promise<void> {
  const { body } = await request(`/channels/${channel}/sound`, { signal });
  const reader = body?.getReader();
  const decoder = new WavDecoder();
  let output: { context: AudioContext; level: GainNode } | undefined;
  let [nextAt, leadSeconds] = [0, LEAD_SECONDS.least];
  try {
    for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
      const sound = decoder.push(read.value);
      if (!sound) continue;
      const { sampleRate } = sound;
      if (!output) {
        // At any other rate, each buffer would be resampled by itself, with a click at every join.
        const context = new AudioContext({ sampleRate });
        output = { context, level: new GainNode(context) };
        output.level.connect(context.destination);
      }
      const { context, level } = output;
      if (nextAt > context.currentTime + MOST_LAG_SECONDS) continue;
      if (nextAt <= context.currentTime) {
        nextAt = Math.ceil((context.currentTime + leadSeconds) * sampleRate) / sampleRate;
        leadSeconds = Math.min(2 * leadSeconds, LEAD_SECONDS.most);
      }
      level.gain.value = dbToGain(useView.getState().volumesDb[channel] ?? 0);
      const planes = heardPlanes(sound.planes);
      const buffer = new AudioBuffer({ sampleRate, length: planes[0].length, numberOfChannels: planes.length });
      for (const [index, plane] of planes.entries()) buffer.copyToChannel(plane, index);
      const source = new AudioBufferSourceNode(context, { buffer });
      source.connect(level);
      source.start(nextAt);
      nextAt += buffer.duration;
    }
  } finally {
    void output?.context.close();
  }
}

/** With no channel, it stops. */
export function listenTo(channel: string | undefined): void {
  hangUp.abort();
  useListening.setState({ channel });
  if (!channel) return;
  hangUp = new AbortController();
  const { signal } = hangUp;
  void attempt(channel, () =>
    play(channel, signal)
      .catch((error) => signal.aborted || Promise.reject(error instanceof TypeError ? new Unreachable(error) : error))
      .finally(() => signal.aborted || useListening.setState({ channel: undefined })),
  );
}

export function toggleListening(channel: string): void {
  listenTo(useListening.getState().channel === channel ? undefined : channel);
}
