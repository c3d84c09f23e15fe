import { PassThrough } from "node:stream";
import type { FastifyReply } from "fastify";

const RECONNECT_MS = 1000;
/** Proxies close a connection that says nothing. */
const HEARTBEAT_MS = 20_000;
/** A listener that falls this far behind is dropped, and catches up when it reconnects. */
const MOST_UNREAD_BYTES = 2 ** 22;

export interface Outlet<Message> {
  send(message: Message): void;
  /** For what the next message replaces anyway: it is left out while the listener is behind. */
  offer(message: Message): void;
}

/** Answers with server-sent events. `begin` gives what is to be done when the listener has gone. */
export function sendEvents<Message>(reply: FastifyReply, begin: (outlet: Outlet<Message>) => () => void): FastifyReply {
  const stream = new PassThrough();
  const write = (text: string) =>
    stream.writableLength > MOST_UNREAD_BYTES ? stream.destroy() : stream.write(`${text}\n\n`);
  const send = (message: Message) => write(`data: ${JSON.stringify(message)}`);
  write(`retry: ${RECONNECT_MS}`);
  const end = begin({ send, offer: (message) => stream.writableNeedDrain || send(message) });
  const heartbeat = setInterval(() => write(":"), HEARTBEAT_MS);
  stream.on("close", () => {
    end();
    clearInterval(heartbeat);
  });
  return reply.type("text/event-stream").header("x-accel-buffering", "no").send(stream);
}
