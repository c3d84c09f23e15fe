/** The files of an HLS stream. Each comes whole or not at all, so that asking again doubles nothing. */
import { createDecipheriv } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { readWithinLimit } from "../../../media/text.ts";
import { networkError } from "../network-error.ts";
import { type Attempt, failure } from "../source.ts";
import { bytesOf } from "../stream-bytes.ts";
import type { Resource } from "./hls-playlist.ts";
import { get, resolveLink } from "./request.ts";

const RETRY_MS = [100, 500, 2000];
const PATIENCE_MS = 10_000;
const LARGEST_MEGABYTES = 256;
const PARTIAL = 206;

export class Fetcher {
  readonly #attempt: Attempt;
  /** Of the playlist that links start from. */
  #base: URL;
  #key?: { link: string; bytes: Buffer };

  constructor(attempt: Attempt, base: URL) {
    this.#attempt = attempt;
    this.#base = base;
  }

  /** Later links start from this one. The empty link is the same playlist again. */
  async playlist(link: string): Promise<Buffer> {
    const { url, bytes } = await this.#fetch({ link });
    this.#base = url;
    return bytes;
  }

  async media(resource: Resource, number: number): Promise<Buffer> {
    const { key } = resource;
    if (!key) return (await this.#fetch(resource)).bytes;
    if (key.method !== "AES-128")
      throw failure(this.#attempt, `it is protected by ${key.method}, which Takeup cannot read`);
    if (this.#key?.link !== key.link) this.#key = { link: key.link, bytes: (await this.#fetch(key)).bytes };
    const iv = Buffer.from((key.iv?.slice("0x".length) ?? number.toString(16)).padStart(32, "0"), "hex");
    const { bytes } = await this.#fetch(resource);
    try {
      const decipher = createDecipheriv("aes-128-cbc", this.#key.bytes, iv);
      return Buffer.concat([decipher.update(bytes), decipher.final()]);
    } catch {
      throw failure(this.#attempt, "its key does not fit its segments");
    }
  }

  async #fetch(resource: Resource): Promise<{ url: URL; bytes: Buffer }> {
    for (let failures = 0; ; failures++) {
      try {
        return await this.#fetchOnce(resource);
      } catch (error) {
        const isOnWeb = resolveLink(resource.link, this.#base)?.protocol.startsWith("http");
        if (failures === RETRY_MS.length || !isOnWeb) throw networkError(this.#attempt, error);
        await sleep(RETRY_MS[failures], undefined, { signal: this.#attempt.hangUp });
      }
    }
  }

  async #fetchOnce({ link, range }: Resource): Promise<{ url: URL; bytes: Buffer }> {
    const { name, hangUp } = this.#attempt;
    const { url, response } = await get(
      this.#attempt,
      resolveLink(link, this.#base),
      range && { Range: `bytes=${range.join("-")}` },
    );
    const sent = await readWithinLimit(bytesOf(response, hangUp, PATIENCE_MS), name, LARGEST_MEGABYTES);
    hangUp.throwIfAborted();
    const isPacked = response.headers["content-encoding"] === "gzip";
    const bytes = isPacked ? gunzipSync(sent, { maxOutputLength: LARGEST_MEGABYTES * 2 ** 20 }) : sent;
    return { url, bytes: range && response.statusCode !== PARTIAL ? bytes.subarray(range[0], range[1] + 1) : bytes };
  }
}
