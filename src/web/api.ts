import { createStore } from "zustand/vanilla";
import { TakeupError } from "../errors.ts";
import { LOCKED_STATUS, PASSWORD_HEADER } from "../schedule/channels/password.ts";
import type { Failure } from "../server/api.ts";

/** The server was not reached, so the request may be sent again. */
export class Unreachable extends TakeupError {
  constructor(cause: unknown) {
    super("Takeup cannot be reached.", {
      cure: "See that it is still running. This page reconnects by itself.",
      cause,
    });
  }
}

/** The answers that say that the same request will never succeed. */
const REFUSALS = [400, 404, 409, 413, 422];

export interface Call {
  method?: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Sent as JSON unless it is a file, and by POST unless another method is given. */
  body?: unknown;
  signal?: AbortSignal;
  /** Lets a small request outlive the page. */
  keepalive?: boolean;
  /** The operator's, for work that must go on after the page has been locked again. */
  password?: string;
}

/** The operator's password, which is forgotten with the page, and the prompt for it while one is up. */
export const operator = createStore<{
  password?: string;
  prompt?: { wasWrong: boolean; answered: Promise<string | undefined>; answer(password?: string): void };
}>(() => ({}));

/** Requests that are refused together share one prompt. Nothing if the user declines. */
function askForPassword(wasWrong: boolean): Promise<string | undefined> {
  const { prompt } = operator.getState();
  if (prompt) return prompt.answered;
  let answer: (password?: string) => void = () => {};
  const answered = new Promise<string | undefined>((resolve) => {
    answer = (password) => {
      operator.setState({ password, prompt: undefined });
      resolve(password);
    };
  });
  operator.setState({ password: undefined, prompt: { wasWrong, answered, answer } });
  return answered;
}

function send(path: string, { method, body, signal, keepalive, password }: Call): Promise<Response> {
  const isFile = body instanceof Blob;
  const hasBody = body !== undefined;
  return fetch(`/api${path}`, {
    method: method ?? (hasBody ? "POST" : "GET"),
    signal,
    keepalive,
    body: isFile ? body : JSON.stringify(body),
    headers: {
      ...(hasBody && { "content-type": isFile ? "application/octet-stream" : "application/json" }),
      ...(password && { [PASSWORD_HEADER]: encodeURIComponent(password) }),
    },
  }).catch((error) => Promise.reject(signal?.aborted ? error : new Unreachable(error)));
}

/** The one way to the server, from the page or from a worker. `path` follows `/api`. */
export async function request(path: string, call: Call = {}): Promise<Response> {
  const password = call.password ?? operator.getState().password;
  const response = await send(path, { ...call, password });
  if (response.ok) return response;
  if (response.status === LOCKED_STATUS) {
    const typed = await askForPassword(password !== undefined);
    if (typed) return request(path, { ...call, password: typed });
    throw new TakeupError("This needs the operator's password, so nothing was done.", { wrongCall: true });
  }
  const failure: Failure = await response.json().catch(() => ({ message: `Takeup answered ${response.status}.` }));
  throw new TakeupError(failure.message, { cure: failure.cure, wrongCall: REFUSALS.includes(response.status) });
}

export async function api<Result>(path: string, call?: Call): Promise<Result> {
  const response = await request(path, call);
  return response.status === 204 ? (undefined as Result) : response.json();
}

/** Any error, as the page shows it. */
export function failureOf(error: unknown): Failure {
  if (error instanceof TakeupError) return { message: error.message, cure: error.cure };
  return { message: error instanceof Error ? error.message : String(error) };
}
