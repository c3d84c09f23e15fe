import { fftSizeFor } from "./fft.ts";
import { withKernels } from "./kernels.ts";

/** With a transform this many times as long as the filter, most of each one is new output. */
const TRANSFORM_PER_TAP = 4;
/** Below this size, the cost of a transform is mostly that of starting it. */
const SMALLEST_TRANSFORM = 1024;

/** The whole convolution, samples + taps - 1 long. Its cost hardly depends on the number of taps. */
export function convolve(samples: Float32Array, taps: Float32Array): Float32Array {
  const length = samples.length + taps.length - 1;
  const size = fftSizeFor(Math.min(length + 1, Math.max(SMALLEST_TRANSFORM, TRANSFORM_PER_TAP * taps.length)));
  return withKernels((kernels, heap) => {
    const output = heap.floats(length);
    kernels.convolve(heap.put(samples), samples.length, heap.put(taps), taps.length, size, output);
    return heap.take(output, length);
  });
}

/** Every `factor`th output of a symmetric filter, from where it first lies wholly inside the samples to where it last does. */
export function decimate(samples: Float32Array, taps: Float32Array, factor: number): Float32Array {
  const count = Math.max(0, Math.floor((samples.length - taps.length) / factor) + 1);
  return withKernels((kernels, heap) => {
    const output = heap.floats(count);
    kernels.decimate(heap.put(samples), heap.put(taps), taps.length, factor, output, count);
    return heap.take(output, count);
  });
}

/** The way back from `decimate` with the same taps, aligned with its input. Both ends fade over the taps' length. */
export function interpolate(values: Float32Array, taps: Float32Array, factor: number): Float32Array {
  const length = Math.max(0, values.length - 1) * factor + taps.length;
  return withKernels((kernels, heap) => {
    const output = heap.floats(length);
    kernels.interpolate(heap.put(values), values.length, heap.put(taps), taps.length, factor, output);
    return heap.take(output, length);
  });
}
