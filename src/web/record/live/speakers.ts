/** Sounds that the Record screen makes itself. */
let context: AudioContext | undefined;

export function speakers(): AudioContext {
  context ??= new AudioContext();
  if (context.state === "suspended") void context.resume();
  return context;
}

const BEEPS = {
  start: { hz: 1320, seconds: 0.15 },
  stop: { hz: 660, seconds: 0.3 },
  reminder: { hz: 990, seconds: 0.08 },
  shutter: { hz: 2600, seconds: 0.04 },
};

export function beep(kind: keyof typeof BEEPS): void {
  const { hz, seconds } = BEEPS[kind];
  const output = speakers();
  const [tone, level] = [new OscillatorNode(output, { frequency: hz }), new GainNode(output, { gain: 0.15 })];
  level.gain.setTargetAtTime(0, output.currentTime + 0.6 * seconds, seconds / 12);
  tone.connect(level).connect(output.destination);
  tone.start();
  tone.stop(output.currentTime + seconds);
}
