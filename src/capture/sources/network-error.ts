import { TakeupError } from "../../errors.ts";
import { type Attempt, failure } from "./source.ts";

const CHECK_NETWORK = "Check the address and the network.";

/** By the system's code. ffmpeg's words for the same things lead here too. */
const CAUSES: Record<string, [cause: string, cure: string]> = {
  ECONNREFUSED: ["the connection was refused", "Check the host and the port, and that the server is running."],
  ENOTFOUND: ["there is no such host", "Check the spelling of the address."],
  EAI_AGAIN: ["the host's name cannot be looked up", CHECK_NETWORK],
  EHOSTUNREACH: ["the host cannot be reached", CHECK_NETWORK],
  ENETUNREACH: ["the network cannot be reached", CHECK_NETWORK],
  ETIMEDOUT: ["the server does not answer", CHECK_NETWORK],
  ECONNRESET: ["the connection broke off", CHECK_NETWORK],
  EADDRINUSE: ["another program is using that port", "Close that program, or choose another port."],
  EADDRNOTAVAIL: ["that is no address of this machine", "To listen on all of them, leave out the host."],
  EACCES: ["permission for that port is denied", "Choose a port above 1023."],
  ENODEV: ["no network interface can join that group", "Name one by its address, with ?localaddr=."],
  EPROTO: ["the server does not speak HTTPS", "Try the address with http://."],
};

export function networkFailure(attempt: Pick<Attempt, "name">, code: string): TakeupError | undefined {
  return code in CAUSES ? failure(attempt, ...CAUSES[code]) : undefined;
}

export function networkError(attempt: Pick<Attempt, "name">, error: unknown): TakeupError {
  if (error instanceof TakeupError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (code.startsWith("HPE_"))
    return failure(attempt, "the server does not speak HTTP", "Check the scheme and the port.");
  if (/CERT|SIGNATURE/.test(code)) {
    const cure = "If it is your own, name its authority's file in NODE_EXTRA_CA_CERTS.";
    return failure(attempt, `the server's certificate is not trusted (${message})`, cure);
  }
  return networkFailure(attempt, code) ?? failure(attempt, `it cannot be read (${message})`, CHECK_NETWORK);
}

/** The statuses of HTTP, which RTSP shares. */
export function statusFailure(attempt: Pick<Attempt, "name">, status: number): TakeupError {
  const explain = (cause: string, cure: string) => failure(attempt, `${cause} (${status})`, cure);
  if (status === 401)
    return explain("the server wants a right name and password", "Put NAME:PASSWORD@ before the host.");
  if (status === 403) return explain("the server forbids access", "The address may have expired, or be barred here.");
  if (status === 404 || status === 410)
    return explain("the server has no such stream: not found", "Check the address.");
  return explain("the server answered with an error", status >= 500 ? "Try again later." : "Check the address.");
}
