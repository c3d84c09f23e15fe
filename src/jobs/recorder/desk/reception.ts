import type { FeedNews } from "../../../capture/feed.ts";
import { redact } from "../../../schedule/channels/redact.ts";
import type { ChannelStatus, Signal, Trouble } from "../../../schedule/channels/status.ts";
import { failureOf } from "../../../store/refusals.ts";

export function troubleOf(error: unknown): Trouble {
  const { message, cure } = failureOf(error);
  return { message: redact(message), cure: cure && redact(cure) };
}

/** How a channel's source is coming in. */
export class Reception {
  state: ChannelStatus["source"] = "closed";
  trouble: Trouble | undefined;
  signal: Signal | undefined;
  title: string | undefined;
  /** Since the server started. */
  gaps = 0;
  droppedFrames = 0;

  reset(state: "opening" | "closed"): void {
    Object.assign(this, { state, trouble: undefined, signal: undefined, title: undefined });
  }

  hear(news: FeedNews): void {
    switch (news.type) {
      case "piece":
        if (this.state !== "open") this.trouble = undefined;
        this.state = "open";
        this.signal = news.piece.layout.signal;
        this.droppedFrames += news.piece.dropped ?? 0;
        break;
      case "title":
        this.title = news.text;
        break;
      case "lost":
        if (this.state === "open") this.gaps++;
        // One that has never delivered is more likely wrong than away.
        this.state = this.signal ? "lost" : "failed";
        this.trouble = news.trouble;
        break;
      case "sound-lost":
        this.trouble = news.trouble;
        break;
      case "end":
        this.reset("closed");
        if (news.error) Object.assign(this, { state: "failed", trouble: troubleOf(news.error) });
    }
  }
}
