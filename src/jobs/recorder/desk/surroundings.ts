import type { Ledger } from "../../../capture/take-order.ts";
import type { Configuration } from "../../../store/configuration.ts";
import type { Library } from "../../../store/library.ts";
import type { Aftermath } from "../aftermath.ts";
import type { FeedPool } from "./feed-pool.ts";

/** What all channels share. */
export interface Surroundings {
  library: Library;
  ledger: Ledger;
  pool: FeedPool;
  aftermath: Aftermath;
  configuration(): Configuration;
  /** Puts a failure that nobody is waiting for into the log. It never throws. */
  report(error: unknown, channel?: string): void;
  /** A take has begun, changed or ended. */
  onTakes(): void;
}
