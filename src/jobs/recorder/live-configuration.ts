import { stat } from "node:fs/promises";
import { type Configuration, NO_CONFIGURATION, readConfiguration } from "../../store/configuration.ts";
import type { Home } from "../../store/home.ts";
import { failureOf } from "../../store/refusals.ts";

/** The configuration file as it is now. While it has a fault, what it said before holds. */
export class LiveConfiguration {
  current: Configuration = NO_CONFIGURATION;
  fault: string | undefined;
  readonly #home: Home;
  #stamp: string | undefined;

  constructor(home: Home) {
    this.#home = home;
  }

  /** Gives whether the file has changed. */
  async refresh(): Promise<boolean> {
    const file = await stat(this.#home.configuration).catch(() => undefined);
    const stamp = file && `${file.ino} ${file.size} ${file.ctimeMs}`;
    if (stamp === this.#stamp) return false;
    this.#stamp = stamp;
    try {
      this.current = await readConfiguration(this.#home);
      this.fault = undefined;
    } catch (error) {
      this.fault = failureOf(error).message;
    }
    return true;
  }
}
