import { once } from "node:events";
import { connect, createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { Doze } from "./doze.ts";
import { bytesOf } from "./stream-bytes.ts";

test.runIf(process.platform === "linux")(
  "what came while a socket dozed is still read when it is hung up",
  async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const socket = connect(server.address().port, "127.0.0.1");
    const [sender] = await once(server, "connection");
    sender.setNoDelay().on("error", () => {});
    server.close();
    const hangUp = new AbortController();
    const read = [];
    const reading = (async () => {
      for await (const bytes of bytesOf(socket, hangUp.signal, undefined, new Doze(socket, 1000))) read.push(bytes);
    })();

    let sent = "";
    while (socket.bytesRead === sent.length) {
      sent += sent.length % 10;
      sender.write(sent.at(-1));
      await sleep(5);
      await new Promise(setImmediate);
    }
    hangUp.abort();
    await reading;
    sender.destroy();
    expect(read.join("")).toBe(sent);
  },
);
