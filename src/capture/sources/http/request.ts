/** One GET, through its redirects. */
import { type IncomingMessage, type OutgoingHttpHeaders, request } from "node:http";
import { connect, isIP, type Socket } from "node:net";
import { unescape as unescapePercent } from "node:querystring";
import { onAbort } from "../inbox.ts";
import { networkError, statusFailure } from "../network-error.ts";
import { type Attempt, failure } from "../source.ts";

const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** For all connections. */
const READ_BUFFER = Buffer.allocUnsafeSlow(2 ** 20);
export const ANSWER_SECONDS = 8;

export interface Answer {
  /** Where the redirects led. */
  url: URL;
  response: IncomingMessage;
}

/** SHOUTcast 1 answers "ICY 200 OK", which Node's parser refuses. Only the first bytes pass through here. */
function acceptIcy(socket: Socket): Socket {
  const push = socket.push;
  let head = Buffer.alloc(0);
  socket.push = (chunk: Buffer | null) => {
    if (chunk) head = Buffer.concat([head, chunk]);
    if (chunk && head.length < "ICY".length) return true;
    socket.push = push;
    if (!chunk) return socket.push(null);
    const isIcy = head.toString("latin1", 0, 3) === "ICY";
    return socket.push(isIcy ? Buffer.concat([Buffer.from("HTTP/1.0"), head.subarray(3)]) : head);
  };
  return socket;
}

/** Node reads 64 KiB at a time, and each read costs more than copying it does. */
function connectWide(host: string, port: number): Socket {
  const callback = (length: number) => socket.push(Buffer.from(READ_BUFFER.subarray(0, length)));
  const socket: Socket = connect({ host, port, onread: { buffer: READ_BUFFER, callback } });
  return socket;
}

async function open({ protocol, hostname, port }: URL): Promise<Socket> {
  const host = hostname.replace(/^\[|\]$/g, "");
  if (protocol === "http:") return connectWide(host, Number(port || 80));
  const tls = await import("node:tls");
  return tls.connect({ host, port: Number(port || 443), servername: isIP(host) ? undefined : host });
}

async function ask(url: URL, headers: OutgoingHttpHeaders, hangUp: AbortSignal): Promise<IncomingMessage> {
  const socket = acceptIcy(await open(url));
  const sent = request({
    path: url.pathname + url.search,
    // SHOUTcast sends its status page to anything that calls itself Mozilla.
    headers: { Host: url.host, "User-Agent": "Takeup", Accept: "*/*", ...headers },
    auth: url.username || url.password ? unescapePercent(`${url.username}:${url.password}`) : undefined,
    // Old radio servers end their lines without a carriage return.
    insecureHTTPParser: true,
    createConnection: () => socket,
  });
  const giveUp = () => sent.destroy(Object.assign(new Error("timed out"), { code: "ETIMEDOUT" }));
  const timer = setTimeout(giveUp, 1000 * ANSWER_SECONDS);
  const release = onAbort(hangUp, giveUp);
  return new Promise<IncomingMessage>((resolve, reject) =>
    sent.on("response", resolve).on("error", reject).end(),
  ).finally(() => {
    clearTimeout(timer);
    release();
  });
}

/** An address that a server gave. It gets the password only if it is on the same server. */
export function resolveLink(link: string, base: URL): URL | undefined {
  if (!URL.canParse(link, base.href)) return undefined;
  const url = new URL(link, base);
  const isSameServer = url.origin === base.origin || (url.protocol === "https:" && url.host === base.host);
  if (isSameServer && !url.username) Object.assign(url, { username: base.username, password: base.password });
  return url;
}

export async function get(
  attempt: Attempt,
  first: URL | undefined,
  headers: OutgoingHttpHeaders = {},
): Promise<Answer> {
  let url = first;
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    if (url?.protocol !== "http:" && url?.protocol !== "https:") {
      throw failure(attempt, "the server points to something that is no web address, and Takeup does not follow that");
    }
    const response = await ask(url, headers, attempt.hangUp).catch((error) => {
      throw networkError(attempt, error);
    });
    const { statusCode = 0, headers: answered } = response;
    if (statusCode >= 200 && statusCode < 300) return { url, response };
    response.destroy();
    if (!REDIRECTS.includes(statusCode) || !answered.location) throw statusFailure(attempt, statusCode);
    url = resolveLink(answered.location, url);
  }
  throw failure(attempt, "the server redirects without end", "Check the address.");
}
