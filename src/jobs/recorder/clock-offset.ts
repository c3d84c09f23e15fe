/** Asks a time server how far off this machine's clock is, by SNTP (RFC 4330). It sets nothing. */
import { randomBytes } from "node:crypto";
import { createSocket } from "node:dgram";
import { lookup } from "node:dns/promises";
import { isIPv6 } from "node:net";
import { TakeupError } from "../../errors.ts";

const PORT = 123;
const PACKET_BYTES = 48;
const VERSION_4_CLIENT = 0x23;
const SERVER_MODE = 4;
const UNSYNCHRONISED = 3;
const FIELDS = { originate: 24, receive: 32, transmit: 40 };
const SECONDS_FROM_1900_TO_1970 = 2_208_988_800;

/** The seconds run over in 2036, after which their top bit is clear. */
function instantAt(packet: Buffer, offset: number): number {
  const seconds = packet.readUInt32BE(offset);
  const era = seconds < 2 ** 31 ? 2 ** 32 : 0;
  return (seconds + era - SECONDS_FROM_1900_TO_1970 + packet.readUInt32BE(offset + 4) / 2 ** 32) * 1000;
}

async function exchange(server: string, patienceMs: number): Promise<{ answer: Buffer; sentMs: number }> {
  const { hostname, port } = new URL(`udp://${isIPv6(server) ? `[${server}]` : server}`);
  const { address, family } = await lookup(hostname.replace(/^\[|\]$/g, ""));
  const question = Buffer.alloc(PACKET_BYTES);
  question[0] = VERSION_4_CLIENT;
  // The answer repeats this field, whatever it holds.
  const mark = randomBytes(8);
  mark.copy(question, FIELDS.transmit);
  const socket = createSocket(family === 6 ? "udp6" : "udp4").unref();
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      const sentMs = Date.now();
      timer = setTimeout(reject, patienceMs).unref();
      socket.on("error", reject).on("message", (answer) => {
        const isOurs = answer.length >= PACKET_BYTES && mark.equals(answer.subarray(FIELDS.originate, FIELDS.receive));
        if (isOurs) resolve({ answer, sentMs });
      });
      socket.send(question, Number(port || PORT), address, (error) => error && reject(error));
    });
  } finally {
    clearTimeout(timer);
    socket.close();
  }
}

/** Positive where this machine is ahead. */
export async function clockOffsetMs(server: string, patienceMs = 5000): Promise<number> {
  const cure = "Check timeServer in config.json.";
  const { answer, sentMs } = await exchange(server, patienceMs).catch((cause) => {
    throw new TakeupError(`The time server ${server} does not answer.`, { cure, cause });
  });
  const stratum = answer[1];
  if ((answer[0] & 7) !== SERVER_MODE || answer[0] >> 6 === UNSYNCHRONISED || stratum === 0 || stratum > 15) {
    throw new TakeupError(`The time server ${server} does not know the time, or will not tell it.`, { cure });
  }
  return (sentMs - instantAt(answer, FIELDS.receive) + Date.now() - instantAt(answer, FIELDS.transmit)) / 2;
}
