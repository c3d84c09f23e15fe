/** The way from a command to the server that is running. */
import { InvalidArgumentError, Option } from "commander";
import { TakeupError } from "../errors.ts";
import { LOCKED_STATUS, PASSWORD_HEADER } from "../schedule/channels/password.ts";
import type { ServerAddress } from "../store/charge.ts";
import type { Failure } from "../store/records.ts";

export interface ServerFlag {
  server?: string;
}

export interface RunningServer {
  /** A path under /api. With a body it is a POST. */
  call<Result>(path: string, body?: unknown): Promise<Result>;
}

const EXAMPLE = "http://127.0.0.1:7833";
const PATIENCE_MS = 60_000;
const START_IT = "Start it with `takeup serve`, or give its address with --server.";

function address(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) throw new InvalidArgumentError(`It is like ${EXAMPLE}.`);
  return text;
}

export function serverOption(): Option {
  const description = "the address that `takeup serve` printed (default: that of this library's server)";
  return new Option("--server <url>", description).argParser(address);
}

async function call<Result>({ url, token }: ServerAddress, path: string, body?: unknown): Promise<Result> {
  const absent = (cause: unknown) =>
    Promise.reject(new TakeupError(`No Takeup answers at ${url}.`, { cure: START_IT, cause }));
  const password = process.env.TAKEUP_PASSWORD;
  const response = await fetch(`${url}/api${path}`, {
    method: body ? "POST" : "GET",
    headers: {
      "content-type": "application/json",
      ...(token && { authorization: `Bearer ${token}` }),
      ...(password && { [PASSWORD_HEADER]: encodeURIComponent(password) }),
    },
    body: JSON.stringify(body),
    redirect: "error",
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).catch(absent);
  const answer = response.status === 204 ? undefined : await response.json().catch(absent);
  if (response.ok) return answer as Result;
  const { message, cure } = answer as Failure;
  if (response.status === LOCKED_STATUS) throw new TakeupError(message, { cure: "Give it in TAKEUP_PASSWORD." });
  throw new TakeupError(message, { cure, wrongCall: response.status === 400 });
}

async function addressOf({ server }: ServerFlag): Promise<ServerAddress> {
  if (server !== undefined) {
    // The token may be in the address, as `serve` prints it.
    const { origin, searchParams } = new URL(server);
    return { url: origin, token: searchParams.get("token") ?? process.env.TAKEUP_TOKEN };
  }
  const [{ serverInCharge }, { defaultHome }] = await Promise.all([
    import("../store/charge.ts"),
    import("../store/home.ts"),
  ]);
  const found = serverInCharge(defaultHome());
  if (found) return found;
  throw new TakeupError(`No Takeup is serving the library in ${defaultHome()}.`, { cure: START_IT });
}

export async function findServer(flags: ServerFlag): Promise<RunningServer> {
  const found = await addressOf(flags);
  return { call: (path, body) => call(found, path, body) };
}
