/** Ogg pages (RFC 3533). */
import { crc32 } from "../../../broadcast/crc.ts";

export const PAGE_MARK = "OggS";
export const [CONTINUED, FIRST, LAST] = [1, 2, 4];
const HEADER_BYTES = 27;
const CHECKSUM_OFFSET = 22;
const FULL = 255;

export interface PageHeader {
  flags: number;
  /** The count of samples at the end of its last whole packet. */
  granule: number;
  serial: number;
  sequence: number;
}

export interface Page extends PageHeader {
  length: number;
  /** The packets that end on it, of which the first may have begun before. */
  packets: Buffer[];
  /** The beginning of one that does not. */
  rest?: Buffer;
}

/** The page at `at`, nothing if there is none or it is damaged, or how many bytes it takes to tell. */
export function readPage(bytes: Buffer, at: number): Page | number | undefined {
  const page = bytes.subarray(at);
  if (page.length < HEADER_BYTES) return HEADER_BYTES;
  if (page.toString("latin1", 0, 4) !== PAGE_MARK || page[4] !== 0) return undefined;
  const bodyStart = HEADER_BYTES + page[HEADER_BYTES - 1];
  const sizes = page.subarray(HEADER_BYTES, bodyStart);
  const length = sizes.reduce((sum, size) => sum + size, bodyStart);
  if (page.length < length) return length;
  const before = crc32(new Uint8Array(4), crc32(page.subarray(0, CHECKSUM_OFFSET), 0));
  if (crc32(page.subarray(CHECKSUM_OFFSET + 4, length), before) !== page.readUInt32LE(CHECKSUM_OFFSET))
    return undefined;

  const packets: Buffer[] = [];
  let [start, end] = [bodyStart, bodyStart];
  for (const size of sizes) {
    end += size;
    if (size === FULL) continue;
    packets.push(page.subarray(start, end));
    start = end;
  }
  return {
    flags: page[5],
    granule: Number(page.readBigInt64LE(6)),
    serial: page.readUInt32LE(14),
    sequence: page.readUInt32LE(18),
    length,
    packets,
    rest: end > start ? page.subarray(start, end) : undefined,
  };
}

function renderPage({ flags, granule, serial, sequence }: PageHeader, sizes: number[], body: Buffer): Buffer {
  const page = Buffer.concat([Buffer.alloc(HEADER_BYTES), Buffer.from(sizes), body]);
  page.write(PAGE_MARK);
  page[5] = flags;
  page.writeBigInt64LE(BigInt(granule), 6);
  page.writeUInt32LE(serial >>> 0, 14);
  page.writeUInt32LE(sequence >>> 0, 18);
  page[HEADER_BYTES - 1] = sizes.length;
  page.writeUInt32LE(crc32(page, 0), CHECKSUM_OFFSET);
  return page;
}

/** Whole packets, each with the granule at its end, on as few pages as hold them. */
export function renderPages(
  packets: { bytes: Buffer; granule: number }[],
  { flags, serial, sequence }: Omit<PageHeader, "granule">,
): Buffer[] {
  const segments = packets.flatMap(({ bytes, granule }) => [
    ...Array.from({ length: Math.floor(bytes.length / FULL) }, () => ({ size: FULL, granule: -1 })),
    { size: bytes.length % FULL, granule },
  ]);
  const body = Buffer.concat(packets.map(({ bytes }) => bytes));
  const pages: Buffer[] = [];
  for (let first = 0, at = 0; first < segments.length; first += FULL) {
    const own = segments.slice(first, first + FULL);
    const sizes = own.map(({ size }) => size);
    const end = sizes.reduce((sum, size) => sum + size, at);
    const opening = first === 0 ? flags & FIRST : segments[first - 1].size === FULL ? CONTINUED : 0;
    const header = {
      flags: opening | (first + FULL >= segments.length ? flags & LAST : 0),
      granule: own.findLast(({ size }) => size < FULL)?.granule ?? -1,
      serial,
      sequence: sequence + pages.length,
    };
    pages.push(renderPage(header, sizes, body.subarray(at, end)));
    at = end;
  }
  return pages;
}

/** Ends a stream whose packets have all been written. */
export function renderLastPage(header: Omit<PageHeader, "flags">): Buffer {
  return renderPage({ ...header, flags: LAST }, [], Buffer.alloc(0));
}
