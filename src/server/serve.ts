import type { AddressInfo } from "node:net";
import { hostname } from "node:os";
import type { FastifyInstance } from "fastify";
import { TakeupError } from "../errors.ts";
import { Runner } from "../jobs/library/runner.ts";
import { Studies } from "../jobs/library/studies.ts";
import { Recorder } from "../jobs/recorder/recorder.ts";
import { openLibrary } from "../store/library.ts";
import { Sounds } from "../store/sounds.ts";
import { type Access, planAccess, urlHost } from "./access.ts";
import { createApp } from "./app.ts";

export interface ServeOptions extends Partial<Access> {
  /** The library's folder. */
  home?: string;
  /** 0 is any free one. By default, the first that is free from the usual one up. */
  port?: number;
  /** Gets the errors that no request is there to be told of, and those that nobody foresaw. */
  onError(error: unknown): void;
}

export interface Server {
  /** Without a closing slash. */
  url: string;
  token?: string;
  close(): Promise<void>;
}

const USUAL_PORT = 7833;
const PORTS_TO_TRY = 100;

function listeningError(error: unknown, host: string, port: number): unknown {
  const refusal = (message: string, cure: string) => new TakeupError(message, { cure, cause: error });
  switch ((error as NodeJS.ErrnoException).code) {
    case "EADDRINUSE":
      return refusal(`Port ${port} is in use.`, "Choose another with --port, or leave that out to get a free one.");
    case "EACCES":
      return refusal(`Port ${port} is not allowed to this user.`, "Choose one from 1024 up.");
    case "EADDRNOTAVAIL":
    case "EAFNOSUPPORT":
    case "ENOTFOUND":
    case "EAI_AGAIN":
    case "EINVAL":
      return refusal(`${host} is no address of this machine.`, "Give --host one of its addresses, or 0.0.0.0 for all.");
    default:
      return error;
  }
}

async function listen(app: FastifyInstance, host: string, asked: number | undefined): Promise<number> {
  for (let port = asked ?? USUAL_PORT; ; port++) {
    try {
      await app.listen({ host, port });
      return (app.server.address() as AddressInfo).port;
    } catch (error) {
      const isBusy = (error as NodeJS.ErrnoException).code === "EADDRINUSE";
      if (!isBusy || asked !== undefined || port >= USUAL_PORT + PORTS_TO_TRY) throw listeningError(error, host, port);
    }
  }
}

/** Serves the page and the API, and runs the library's jobs and its recorder. */
export async function serve({
  home,
  port,
  host = "127.0.0.1",
  names = [],
  token,
  onError,
}: ServeOptions): Promise<Server> {
  const library = openLibrary(home);
  const recorder = new Recorder(library, onError);
  const context = {
    library,
    recorder,
    changes: library.watch(onError),
    sounds: new Sounds(library),
    studies: new Studies(),
  };
  const runner = new Runner(library, onError);
  let app: FastifyInstance | undefined;

  async function close(): Promise<void> {
    await app?.close();
    context.changes.close();
    await Promise.all([recorder.close(), runner.close(), context.studies.close(), context.sounds.close()]);
    library.close();
  }

  try {
    const access = planAccess({ host, names, token }, library.home.path);
    app = await createApp(context, access, onError);
    const boundPort = await listen(app, host, port);
    context.changes.listen((change) => change.type === "job" && runner.wake());
    runner.wake();
    const isEverywhere = host === "0.0.0.0" || host === "::";
    const url = `http://${urlHost(isEverywhere ? "127.0.0.1" : host)}:${boundPort}`;
    context.changes.listen(recorder.hear);
    await recorder.open({ url, token: access.token });
    const name = isEverywhere ? hostname() : host;
    return { url: `http://${urlHost(name)}:${boundPort}`, token: access.token, close };
  } catch (error) {
    await close();
    throw error;
  }
}
