/** The size of the picture, from what follows the start code and type of a sequence header or parameter set. */
import { Bits } from "./bits.ts";

export interface PictureSize {
  width: number;
  height: number;
}

const H264_PROFILES_WITH_CHROMA = [44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244];

function checked(bits: Bits, width: number, height: number): PictureSize | undefined {
  return !bits.isPastEnd && width > 0 && height > 0 ? { width, height } : undefined;
}

/** The margins are counted in samples of colour, and in lines of a field. */
function cropped(bits: Bits, { width, height }: PictureSize, chroma: number, fields = 1): PictureSize | undefined {
  if (!bits.read(1)) return checked(bits, width, height);
  const across = (bits.unsigned() + bits.unsigned()) * (chroma === 1 || chroma === 2 ? 2 : 1);
  const down = (bits.unsigned() + bits.unsigned()) * (chroma === 1 ? 2 : 1) * fields;
  return checked(bits, width - across, height - down);
}

/** ISO/IEC 13818-2, 6.2.2.1. */
export function mpeg2Size(header: Uint8Array): PictureSize | undefined {
  const bits = new Bits(header);
  return checked(bits, bits.read(12), bits.read(12));
}

function skipScalingLists(bits: Bits, count: number): void {
  for (let list = 0; list < count; list++) {
    if (!bits.read(1)) continue;
    for (let i = 0, scale = 8; i < (list < 6 ? 16 : 64) && scale !== 0; i++) scale = (scale + bits.signed()) & 255;
  }
}

function skipPictureOrder(bits: Bits): void {
  const type = bits.unsigned();
  if (type === 0) bits.unsigned();
  if (type !== 1) return;
  bits.skip(1);
  bits.signed();
  bits.signed();
  for (let left = Math.min(255, bits.unsigned()); left > 0; left--) bits.signed();
}

/** ITU-T H.264, 7.3.2.1.1. */
export function h264Size(parameters: Uint8Array): PictureSize | undefined {
  const bits = Bits.unescaped(parameters);
  const profile = bits.read(8);
  bits.skip(16);
  bits.unsigned();
  let chroma = 1;
  if (H264_PROFILES_WITH_CHROMA.includes(profile)) {
    chroma = bits.unsigned();
    if (chroma === 3) bits.skip(1);
    bits.unsigned();
    bits.unsigned();
    bits.skip(1);
    if (bits.read(1)) skipScalingLists(bits, chroma === 3 ? 12 : 8);
  }
  bits.unsigned();
  skipPictureOrder(bits);
  bits.unsigned();
  bits.skip(1);
  const [width, fieldHeight] = [16 * (bits.unsigned() + 1), 16 * (bits.unsigned() + 1)];
  const fields = bits.read(1) ? 1 : 2;
  bits.skip(fields);
  return cropped(bits, { width, height: fields * fieldHeight }, chroma, fields);
}

/** ITU-T H.265, 7.3.2.2.1 and 7.3.3. */
export function hevcSize(parameters: Uint8Array): PictureSize | undefined {
  const bits = Bits.unescaped(parameters);
  bits.skip(4);
  const subLayers = bits.read(3);
  bits.skip(1 + 96);
  let subLayerBits = subLayers > 0 ? 2 * (8 - subLayers) : 0;
  for (let layer = 0; layer < subLayers; layer++) subLayerBits += 88 * bits.read(1) + 8 * bits.read(1);
  bits.skip(subLayerBits);
  bits.unsigned();
  const chroma = bits.unsigned();
  if (chroma === 3) bits.skip(1);
  return cropped(bits, { width: bits.unsigned(), height: bits.unsigned() }, chroma);
}
