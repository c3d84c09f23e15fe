export const OPUS_RATE = 48_000;

/** The samples in a packet, from its first bytes (RFC 6716, 3.1). */
export function opusSamples(packet: Buffer): number {
  if (packet.length === 0) return 0;
  const mode = packet[0] >> 3;
  const frameSamples = mode < 12 ? [480, 960, 1920, 2880][mode & 3] : mode < 16 ? 480 << (mode & 1) : 120 << (mode & 3);
  return frameSamples * [1, 2, 2, packet[1] & 0x3f][packet[0] & 3];
}
