/** The operator's password guards whatever changes the recorder. Watching, playing and exporting stay open. */
import { unescape as decodePercents } from "node:querystring";
import type { FastifyRequest } from "fastify";
import { LOCKED_STATUS, PASSWORD_HEADER } from "../schedule/channels/password.ts";
import type { Password } from "../store/password.ts";
import { HttpError } from "./failures.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    /** For a route of the recorder that is no GET, and yet changes nothing that the password guards. */
    needsNoPassword?: true;
  }
}

const GUARDED = /^\/api\/(recorder|channels|encoder-presets|timers|triggers|clips|archive|log)\b/;

async function demandPassword(request: FastifyRequest, password: Password): Promise<void> {
  const given = request.headers[PASSWORD_HEADER]?.toString();
  if (await password.accepts(given && decodePercents(given))) return;
  const message = given ? "That is not the operator's password." : "This needs the operator's password.";
  throw new HttpError(LOCKED_STATUS, message, `Send it in the header ${PASSWORD_HEADER}.`);
}

/** A new route of these resources is guarded unless it says otherwise. */
export async function guardRecorder(request: FastifyRequest, password: Password): Promise<void> {
  const { url = "", config } = request.routeOptions;
  const isOpen = request.method === "GET" || request.method === "HEAD" || config.needsNoPassword;
  if (!isOpen && GUARDED.test(url)) await demandPassword(request, password);
}
