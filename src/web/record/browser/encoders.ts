/** Turns what the browser captures into a stream of bytes. */
import { TakeupError } from "../../../errors.ts";
import { to24Bits, wavHeader } from "../live/wav.ts";
import workletUrl from "./tap.worklet.ts?worker&url";

const SLICE_MS = 250;
/** The server cuts at keyframes. */
const KEYFRAME_MS = 1000;
const BITS_PER_PIXEL = 0.15;
const SOUND_BITS_PER_SECOND = 192_000;
const TYPES = ["video/webm;codecs=vp8,opus", "video/webm"];

type Put = (bytes: Blob, seconds: number) => void;

export interface Encoder {
  /** Gives the stream's beginning, if what was put before can follow it. Otherwise what it puts next is a new stream. */
  beginAgain(): Blob | undefined;
  close(): void;
}

function mixInto(node: AudioNode, context: AudioContext, tracks: MediaStreamTrack[]): void {
  for (const track of tracks) context.createMediaStreamSource(new MediaStream([track])).connect(node);
}

/** At the device's own rate, so that nothing is resampled. */
export async function encodeSound(streams: MediaStream[], put: Put): Promise<Encoder> {
  const tracks = streams.flatMap((stream) => stream.getAudioTracks());
  const { sampleRate: rate, channelCount = 2 } = tracks[0].getSettings();
  const context = new AudioContext({ sampleRate: rate, latencyHint: "playback" });
  await context.audioWorklet.addModule(workletUrl);
  const options = { numberOfOutputs: 0, channelCount, processorOptions: { channelCount } };
  const tap = new AudioWorkletNode(context, "tap", { ...options, channelCountMode: "explicit" });
  const header = new Blob([wavHeader({ sampleRate: context.sampleRate, channels: channelCount })]);
  let before = [header];
  tap.port.onmessage = ({ data }: MessageEvent<Float32Array>) => {
    put(new Blob([...before, to24Bits(data)]), data.length / channelCount / context.sampleRate);
    before = [];
  };
  mixInto(tap, context, tracks);
  return { beginAgain: () => header, close: () => void context.close() };
}

export function encodePictures(streams: MediaStream[], put: Put): Encoder {
  const [picture] = streams[0].getVideoTracks();
  let sounds = streams.flatMap((stream) => stream.getAudioTracks());
  const type = TYPES.find((one) => MediaRecorder.isTypeSupported(one));
  if (!type)
    throw new TakeupError("This browser cannot encode pictures as WebM.", { cure: "Use Chrome, Edge or Firefox." });
  const context = sounds.length > 1 ? new AudioContext() : undefined;
  if (context) {
    const mix = context.createMediaStreamDestination();
    mixInto(mix, context, sounds);
    sounds = mix.stream.getAudioTracks();
  }
  const { width = 1280, height = 720, frameRate = 30 } = picture.getSettings();
  const options = {
    mimeType: sounds.length > 0 ? type : type.replace(",opus", ""),
    videoBitsPerSecond: Math.round(BITS_PER_PIXEL * width * height * frameRate),
    audioBitsPerSecond: SOUND_BITS_PER_SECOND,
    videoKeyFrameIntervalDuration: KEYFRAME_MS,
  };

  function begin(): MediaRecorder {
    const started = new MediaRecorder(new MediaStream([picture, ...sounds]), options);
    started.ondataavailable = ({ data }) => data.size > 0 && put(data, SLICE_MS / 1000);
    started.start(SLICE_MS);
    return started;
  }

  let recorder = begin();
  function end() {
    recorder.ondataavailable = null;
    recorder.stop();
  }
  return {
    beginAgain() {
      end();
      recorder = begin();
      return undefined;
    },
    close() {
      end();
      void context?.close();
    },
  };
}
