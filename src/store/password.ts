import { createHash, randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { TakeupError } from "../errors.ts";
import type { Preferences } from "./preferences.ts";

interface Stored {
  version: 1;
  salt: string;
  hash: string;
}

const KEY = "password";
const SCRYPT = { N: 2 ** 15, r: 8, p: 1, maxmem: 2 ** 26 };

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) =>
    scrypt(password.normalize(), salt, 32, SCRYPT, (error, hash) => (error ? reject(error) : resolve(hash))),
  );
}

/** The operator's password. Only its hash is kept. */
export class Password {
  readonly #preferences: Preferences;
  /** A quick digest of what was last found right, so that only the first request pays for scrypt. */
  #known: Buffer | undefined;
  /** Guesses wait in line, or they would take all the threads that recordings write with. */
  #line: Promise<unknown> = Promise.resolve();

  constructor(preferences: Preferences) {
    this.#preferences = preferences;
  }

  get isSet(): boolean {
    return this.#stored() !== undefined;
  }

  /** While none is set, anything will do. */
  async accepts(given: string | undefined): Promise<boolean> {
    const stored = this.#stored();
    if (!stored || !given) return !stored;
    const digest = createHash("sha256").update(stored.salt).update(given).digest();
    if (this.#known && timingSafeEqual(this.#known, digest)) return true;
    const hashing = this.#line.then(() => derive(given, stored.salt));
    this.#line = hashing.catch(() => {});
    const isRight = timingSafeEqual(await hashing, Buffer.from(stored.hash, "base64"));
    if (isRight) this.#known = digest;
    return isRight;
  }

  /** An empty new one removes it. */
  async change(old: string | undefined, next: string): Promise<void> {
    if (!(await this.accepts(old))) throw new TakeupError("That is not the present password.");
    const salt = randomBytes(16).toString("base64");
    const stored = next === "" ? null : { version: 1, salt, hash: (await derive(next, salt)).toString("base64") };
    this.#preferences.set(KEY, stored);
  }

  #stored(): Stored | undefined {
    return this.#preferences.get<Stored | null>(KEY) ?? undefined;
  }
}
