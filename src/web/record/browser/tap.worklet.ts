/** Hands the page what comes in, with the channels interleaved. */
const PORTION_SECONDS = 0.1;
const QUANTUM_FRAMES = 128;

class TapProcessor extends AudioWorkletProcessor {
  readonly #channels: number;
  readonly #samples: Float32Array;
  #filled = 0;

  constructor({ processorOptions: { channelCount } }: { processorOptions: { channelCount: number } }) {
    super();
    this.#channels = channelCount;
    this.#samples = new Float32Array(
      Math.ceil((PORTION_SECONDS * sampleRate) / QUANTUM_FRAMES) * QUANTUM_FRAMES * channelCount,
    );
  }

  process([planes]: Float32Array[][]): boolean {
    if (planes.length === 0) return true;
    for (let frame = 0; frame < planes[0].length; frame++) {
      for (let channel = 0; channel < this.#channels; channel++) this.#samples[this.#filled++] = planes[channel][frame];
      if (this.#filled < this.#samples.length) continue;
      this.port.postMessage(this.#samples);
      this.#filled = 0;
    }
    return true;
  }
}

registerProcessor("tap", TapProcessor);

export {};
