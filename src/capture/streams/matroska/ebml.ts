/** The elements that Matroska (RFC 9559) is made of (RFC 8794). */

export const ID = {
  ebml: 0x1a45dfa3,
  segment: 0x18538067,
  info: 0x1549a966,
  timestampScale: 0x2ad7b1,
  muxingApp: 0x4d80,
  writingApp: 0x5741,
  tracks: 0x1654ae6b,
  trackEntry: 0xae,
  trackNumber: 0xd7,
  trackType: 0x83,
  name: 0x536e,
  codecId: 0x86,
  codecPrivate: 0x63a2,
  defaultDuration: 0x23e383,
  video: 0xe0,
  pixelWidth: 0xb0,
  pixelHeight: 0xba,
  fieldOrder: 0x9d,
  audio: 0xe1,
  samplingFrequency: 0xb5,
  channels: 0x9f,
  bitDepth: 0x6264,
  cluster: 0x1f43b675,
  timestamp: 0xe7,
  simpleBlock: 0xa3,
  blockGroup: 0xa0,
  block: 0xa1,
  referenceBlock: 0xfb,
};

export interface Element {
  id: number;
  /** Of its body. The end is Infinity where the size is not known. */
  start: number;
  end: number;
}

/** How many bytes a number of variable length has, by its first. More than 8 is no number. */
export function widthOf(first: number): number {
  return Math.clz32(first) - 23;
}

export function readUnsigned(bytes: Buffer): number {
  return bytes.reduce((value, byte) => 256 * value + byte, 0);
}

export function readVariable(bytes: Buffer, at: number): number {
  const width = widthOf(bytes[at]);
  let value = bytes[at] & (0xff >> width);
  for (let i = 1; i < width; i++) value = 256 * value + bytes[at + i];
  return value;
}

/** The header at `at`: "short" where the bytes end in it, and nothing where it is none. */
export function readElement(bytes: Buffer, at: number): Element | "short" | undefined {
  if (at >= bytes.length) return "short";
  const sizeAt = at + widthOf(bytes[at]);
  if (sizeAt > at + 4) return undefined;
  if (sizeAt >= bytes.length) return "short";
  const width = widthOf(bytes[sizeAt]);
  if (width > 8) return undefined;
  const start = sizeAt + width;
  if (start > bytes.length) return "short";
  const size = readVariable(bytes, sizeAt);
  const end = size >= 2 ** (7 * width) - 1 ? Number.POSITIVE_INFINITY : start + size;
  return { id: bytes.readUIntBE(at, sizeAt - at), start, end };
}

/** The elements in the body of another, as far as they are whole. */
export function childrenOf(bytes: Buffer, start = 0): Element[] {
  const children: Element[] = [];
  let child = readElement(bytes, start);
  for (; typeof child === "object" && child.end <= bytes.length; child = readElement(bytes, child.end))
    children.push(child);
  return children;
}

/** The bodies of the elements in another, by id. */
export function fieldsOf(body: Buffer = Buffer.alloc(0)): Map<number, Buffer> {
  return new Map(childrenOf(body).map(({ id, start, end }) => [id, body.subarray(start, end)]));
}

export function renderUnsigned(value: number): Buffer {
  const bytes = [value % 256];
  for (let rest = Math.floor(value / 256); rest > 0; rest = Math.floor(rest / 256)) bytes.unshift(rest % 256);
  return Buffer.from(bytes);
}

/** For a body of under 127 bytes. */
export function renderElement(id: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([renderUnsigned(id), Buffer.of(0x80 | body.length), body]);
}

/** The header of an element that lasts until the next of its kind. */
export function renderOpening(id: number): Buffer {
  return Buffer.concat([renderUnsigned(id), Buffer.from("01ffffffffffffff", "hex")]);
}
