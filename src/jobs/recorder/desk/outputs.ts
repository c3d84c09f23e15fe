import { sendFeed } from "../../../capture/convert/send.ts";
import type { Output } from "../../../schedule/channels/channel.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import type { ChannelStatus, Trouble } from "../../../schedule/channels/status.ts";
import { troubleOf } from "./reception.ts";
import type { Source } from "./source.ts";

type OutputStatus = ChannelStatus["outputs"][number];

interface Line {
  status(): OutputStatus;
  stop(): void;
}

/** Where a channel is streamed to. A change leaves alone those that it does not touch. */
export class Outputs {
  readonly #source: Source;
  readonly #lines = new Map<string, Line>();
  #statuses: (() => OutputStatus)[] = [];

  constructor(source: Source) {
    this.#source = source;
  }

  get isSending(): boolean {
    return this.#lines.size > 0;
  }

  status(): OutputStatus[] {
    return this.#statuses.map((status) => status());
  }

  change(outputs: Output[], resolve: (output: Output) => LiveEncoding): void {
    const unwanted = new Map(this.#lines);
    const off = (trouble?: Trouble) => () => ({ state: "off", trouble }) as const;
    this.#statuses = outputs.map((output) => {
      if (!output.isOn) return off();
      try {
        const encoding = resolve(output);
        const key = JSON.stringify([output.address, encoding]);
        const line = this.#lines.get(key) ?? this.#connect(output.address, encoding);
        this.#lines.set(key, line);
        unwanted.delete(key);
        return line.status;
      } catch (error) {
        return off(troubleOf(error));
      }
    });
    for (const [key, { stop }] of unwanted) {
      this.#lines.delete(key);
      stop();
    }
  }

  #connect(address: string, encoding: LiveEncoding): Line {
    const waiting = () => ({ state: "connecting" }) as const;
    let status: () => OutputStatus = waiting;
    const stop = this.#source.use((feed) => {
      try {
        const sending = sendFeed(feed, address, encoding);
        status = () => sending.status();
        return () => {
          status = waiting;
          return sending.close();
        };
      } catch (error) {
        status = () => ({ state: "off", trouble: troubleOf(error) });
        return () => {};
      }
    });
    return { status: () => status(), stop };
  }
}
