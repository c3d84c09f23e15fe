import { stampOf } from "../../../capture/convert/picture-arguments.ts";
import type { Feed } from "../../../capture/feed.ts";
import { exclusiveKey } from "../../../capture/sources/address.ts";
import { openFeed } from "../../../capture/sources/open.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import type { Input } from "../../../schedule/channels/input.ts";

/** All that goes into opening a source. */
export interface Opening {
  address: string;
  input?: Input;
  /** It counts only for a raw picture. */
  encoding: LiveEncoding;
}

export interface Lease {
  feed: Feed;
  release(): Promise<void>;
}

interface Shared {
  feed: Feed;
  leases: number;
}

/** A device opens only once. Channels that ask the same of one share it, as for two programmes on one stereo input. */
export class FeedPool {
  readonly #shared = new Map<string, Shared>();
  readonly #closing = new Map<string, Promise<void>>();

  async lease({ address, input, encoding }: Opening): Promise<Lease> {
    const open = () => openFeed(address, { input, encoding, insists: true });
    const device = exclusiveKey(address);
    if (device === undefined) {
      const feed = open();
      return { feed, release: () => feed.close() };
    }
    await this.#closing.get(device);
    const key = JSON.stringify([device, input ?? {}, stampOf(encoding)]);
    const shared = this.#shared.get(key) ?? this.#share(key, open());
    shared.leases++;
    const release = async () => {
      if (--shared.leases > 0) return;
      this.#forget(key, shared);
      const closing = shared.feed.close();
      this.#closing.set(
        device,
        closing.catch(() => {}),
      );
      await closing;
    };
    return { feed: shared.feed, release };
  }

  #share(key: string, feed: Feed): Shared {
    const shared = { feed, leases: 0 };
    this.#shared.set(key, shared);
    feed.listen((news) => news.type === "end" && this.#forget(key, shared));
    return shared;
  }

  #forget(key: string, shared: Shared): void {
    if (this.#shared.get(key) === shared) this.#shared.delete(key);
  }
}
