const POLYNOMIAL = 0x04c11db7;

const TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ POLYNOMIAL : crc << 1;
  return crc;
});

/** The unreflected CRC-32 of MPEG sections, which is 0 over a whole one. Ogg's is the same, but starts from 0. */
export function crc32(bytes: Uint8Array, start = 0xffff_ffff): number {
  let crc = start | 0;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ TABLE[(crc >>> 24) ^ bytes[i]];
  return crc >>> 0;
}
