import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import type { SocketAddress } from "../address.ts";
import { dozeFor } from "../doze.ts";
import { networkError } from "../network-error.ts";
import { type Attempt, awaitSender } from "../source.ts";
import { bytesOf } from "../stream-bytes.ts";

/** Takes one sender. The port is open again as soon as that one has gone. */
async function accept(attempt: Attempt, { host, port }: SocketAddress): Promise<Socket> {
  const server = createServer();
  server.maxConnections = 1;
  try {
    await once(server.listen({ host: host || undefined, port }), "listening");
    awaitSender(attempt);
    const [socket] = await once(server, "connection", { signal: attempt.hangUp });
    return socket;
  } finally {
    server.close();
  }
}

export async function* readTcp(attempt: Attempt, address: SocketAddress): AsyncGenerator<Buffer> {
  try {
    const socket = address.listens ? await accept(attempt, address) : connect(address.port, address.host);
    yield* bytesOf(socket, attempt.hangUp, undefined, dozeFor(attempt, socket, "tcp"));
  } catch (error) {
    throw networkError(attempt, error);
  }
}
