/** Streams in datagrams, bare or in RTP. IPTV lists mix the two schemes up, so the packets decide. */
import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { isIPv6 } from "node:net";
import { SYNC_BYTE } from "../../../broadcast/packet.ts";
import { isMulticast, type SocketAddress } from "../address.ts";
import { Inbox, onAbort } from "../inbox.ts";
import { networkError } from "../network-error.ts";
import { type Attempt, failure } from "../source.ts";
import { joined } from "../stream-bytes.ts";
import { parseRtp, Reorderer } from "./rtp.ts";

/** Seconds of a broadcast, for when the process is held up. The system may grant less. */
const RECEIVE_BYTES = [2 ** 24, 2 ** 22, 2 ** 20];
/** Datagrams are small, and each portion that is passed on has its cost. */
const GATHER_MS = 50;
const REORDER_MS = 200;
const OPEN_SECONDS = 30;
const NOTICE_MS = 3000;

/** A wrong port looks just like a sender that has not begun. */
function tellSilence({ name, memory, tell }: Attempt): void {
  if (memory.hasDelivered || memory.isSilenceTold) return;
  memory.isSilenceTold = true;
  tell({ type: "notice", message: `${name}: nothing has arrived yet. Check the port, the sender and the firewall.` });
}

function enlargeBuffer(socket: Socket): void {
  for (const bytes of RECEIVE_BYTES) {
    try {
      socket.setRecvBufferSize(bytes);
      return;
    } catch {
      // macOS refuses what is too much, where Linux gives what it can.
    }
  }
}

async function bind(socket: Socket, { host, port, sender, localAddress }: SocketAddress): Promise<void> {
  // Bound to its group, a socket gets none of the other groups on that port. Windows cannot do that, and need not.
  const isWildcard = host === "" || (isMulticast(host) && process.platform === "win32");
  const listening = once(socket, "listening");
  socket.bind(port, isWildcard ? undefined : host);
  await listening;
  enlargeBuffer(socket);
  if (!isMulticast(host)) return;
  if (sender) socket.addSourceSpecificMembership(sender, host, localAddress);
  else socket.addMembership(host, localAddress);
}

export async function* readUdp(attempt: Attempt, address: SocketAddress): AsyncGenerator<Buffer> {
  attempt.openSeconds = OPEN_SECONDS;
  const socket = createSocket({ type: isIPv6(address.host) ? "udp6" : "udp4", reuseAddr: isMulticast(address.host) });
  const inbox = new Inbox<Buffer>();
  const order = new Reorderer();
  let gathered: Buffer[] = [];
  let waitedMs = 0;
  const pass = () => {
    waitedMs = order.isWaiting && gathered.length === 0 ? waitedMs + GATHER_MS : 0;
    if (waitedMs >= REORDER_MS) gathered = order.flush();
    if (gathered.length > 0) inbox.put(joined(gathered.splice(0)));
  };
  const end = (error?: unknown) => {
    gathered.push(...order.flush());
    pass();
    inbox.end(error);
  };
  let isRtp: boolean | undefined;
  socket.on("error", end).on("message", (datagram) => {
    const packet = isRtp === false ? undefined : parseRtp(datagram);
    isRtp ??= packet !== undefined && (address.kind === "rtp" || packet.payload[0] === SYNC_BYTE);
    if (!isRtp) gathered.push(datagram);
    else if (packet?.payload[0] === SYNC_BYTE) gathered.push(...order.push(packet));
    else if (packet && !attempt.memory.hasDelivered) {
      const cause = `its RTP packets hold no transport stream, but payload type ${packet.payloadType}`;
      end(failure(attempt, cause, "Give the sender's SDP file as the source."));
    }
  });
  const timer = setInterval(pass, GATHER_MS);
  const silence = setTimeout(tellSilence, NOTICE_MS, attempt);
  socket.once("message", () => clearTimeout(silence));
  const release = onAbort(attempt.hangUp, () => end());
  try {
    await bind(socket, address);
    for await (const chunks of inbox) yield joined(chunks);
  } catch (error) {
    throw networkError(attempt, error);
  } finally {
    release();
    clearInterval(timer);
    clearTimeout(silence);
    socket.close();
  }
}
