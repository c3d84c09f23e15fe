/** Radio and TV stations on loopback, which keep a pace, drop and stall. */
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const PORTION_MS = 20;

async function listening(server, scheme, path = "") {
  const sockets = new Set();
  server.on("connection", (socket) =>
    sockets.add(socket.on("error", () => {}).on("close", () => sockets.delete(socket))),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  const close = async () => {
    for (const socket of sockets) socket.destroy();
    await new Promise((done) => server.close(done));
  };
  return { url: `${scheme}://127.0.0.1:${port}${path}`, port, close, [Symbol.asyncDispose]: close };
}

/** A port on loopback that nothing listens on. */
export async function freePort() {
  const { port, close } = await listening(createServer(), "tcp");
  await close();
  return port;
}

/** `routes` gives for each path a text, bytes, or a function of the request and the response. */
export function serveWeb(routes) {
  const server = createHttpServer((request, response) => {
    const route = routes[request.url.split("?")[0]];
    if (typeof route === "function") route(request, response);
    else if (route === undefined) response.writeHead(404).end();
    else response.end(route);
  });
  return listening(server, "http");
}

/** `titles` are by the number of the block that carries them, as texts or as bytes. */
function withIcyTitles(sound, interval, titles) {
  const parts = [];
  for (let at = 0; at < sound.length; at += interval) {
    parts.push(sound.subarray(at, at + interval));
    if (at + interval > sound.length) break;
    const title = titles[at / interval];
    const text = Buffer.concat(
      title === undefined ? [] : ["StreamTitle='", title, "';"].map((part) => Buffer.from(part)),
    );
    const block = Buffer.alloc(1 + 16 * Math.ceil(text.length / 16));
    block[0] = (block.length - 1) / 16;
    text.copy(block, 1);
    parts.push(block);
  }
  return Buffer.concat(parts);
}

async function send(socket, bytes, bytesPerSecond) {
  const beganMs = performance.now();
  for (let sent = 0; sent < bytes.length && !socket.destroyed; ) {
    if (bytesPerSecond) await sleep(PORTION_MS);
    const due = bytesPerSecond ? Math.round((bytesPerSecond * (performance.now() - beganMs)) / 1000) : bytes.length;
    socket.write(bytes.subarray(sent, due));
    sent = due;
  }
}

/**
 * A live station. `plays` says what each connection gets, as a list or as a function of its number from 0; beyond the
 * list they get 503. A play is bytes, or has
 * - `bytes`, and `bytesPerSecond` if they are not to come at once;
 * - `after`: "drop" ends the connection, and "stall", the default, keeps it open and silent;
 * - `titles` and `interval`, as for `withIcyTitles`;
 * - `status`: the first line, such as "ICY 200 OK".
 * With `scheme: "tcp"` it speaks no HTTP. It gives `url`, `close()`, the `requests` so far, and `drop()`.
 */
export async function serveStation(plays, { scheme = "http" } = {}) {
  const requests = [];
  const open = new Set();
  const answer = async (socket, request) => {
    const number = requests.push(String(request)) - 1;
    const given = typeof plays === "function" ? plays(number) : plays[number];
    if (!given) return socket.end(scheme === "http" ? "HTTP/1.0 503 Off the air\r\n\r\n" : "");
    const play = Buffer.isBuffer(given) ? { bytes: given } : given;
    const { bytes, bytesPerSecond, after = "stall", titles, interval = 1000, status = "HTTP/1.0 200 OK" } = play;
    const hasTitles = titles && /icy-metadata: *1/i.test(request);
    open.add(socket);
    if (scheme === "http") socket.write(`${status}\r\n${hasTitles ? `icy-metaint:${interval}\r\n` : ""}\r\n`);
    await send(socket, hasTitles ? withIcyTitles(bytes, interval, titles) : bytes, bytesPerSecond);
    if (after === "drop") socket.end();
  };
  const server = createServer((socket) => {
    if (scheme === "http") socket.once("data", (request) => answer(socket, request));
    else answer(socket.resume(), "");
  });
  const drop = () => {
    for (const socket of open) socket.end();
    open.clear();
  };
  return { ...(await listening(server, scheme, scheme === "http" ? "/live" : "")), requests, drop };
}
