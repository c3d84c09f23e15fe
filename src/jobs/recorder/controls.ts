import type { Take, TakeOrder } from "../../capture/take-order.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";

export interface StartOrder extends Pick<TakeOrder, "title" | "booking" | "fromMs" | "untilMs"> {
  /** Over the channel's own. */
  settings?: RecordSettings;
}

/** What timers need of the recorder. */
export interface RecorderControls {
  /**
   * Opens the source of the channel with this name, and keeps trying for as long as the take lasts. Throws a
   * TakeupError for what can never work. With a `booking`, the channel's `whenBusy` applies.
   */
  start(channel: string, order: StartOrder): Take;
  /** Those that have not ended. */
  takes(channel: string): Take[];
}
