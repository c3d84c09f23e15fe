import type { Channel } from "../../schedule/channels/channel.ts";
import { Desk } from "./desk/desk.ts";
import type { Surroundings } from "./desk/surroundings.ts";

/** A station list may bring thousands of channels, and only those that may have work get a desk unasked. */
function needsDesk({ favourite, startUp = "closed", window, outputs = [] }: Channel): boolean {
  return favourite === true || startUp !== "closed" || window !== undefined || outputs.some(({ isOn }) => isOn);
}

/** The channels that are at work, or were, kept in step with the library. */
export class Desks {
  readonly #around: Surroundings;
  readonly #desks = new Map<string, Desk>();
  readonly #closing = new Set<Promise<void>>();
  #places = new Map<string, number>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  /** In the user's order. */
  get all(): Desk[] {
    const placeOf = ({ channel }: Desk) => this.#places.get(channel.id) ?? this.#places.size;
    return [...this.#desks.values()].sort((a, b) => placeOf(a) - placeOf(b));
  }

  /** With the settings as they are now, even if the news of a change has yet to come. */
  of(channel: Channel): Desk {
    const desk = this.#desks.get(channel.id) ?? new Desk(channel, this.#around);
    this.#desks.set(channel.id, desk);
    if (JSON.stringify(channel) !== JSON.stringify(desk.channel)) desk.change(channel);
    return desk;
  }

  /** A fault on one does not keep the others from their turn. */
  each(work: (desk: Desk) => void): void {
    for (const desk of this.#desks.values()) this.#guard(desk.channel, () => work(desk));
  }

  /** Also where only a preset has changed. A channel that was removed ends its recordings. */
  follow(): void {
    const channels = this.#around.library.channels.list();
    this.#places = new Map(channels.map(({ id }, place) => [id, place]));
    const gone = new Map(this.#desks);
    for (const channel of channels) {
      const desk = this.#desks.get(channel.id);
      gone.delete(channel.id);
      if (desk || needsDesk(channel)) this.#guard(channel, () => (desk ? desk.change(channel) : this.of(channel)));
    }
    for (const desk of gone.values()) this.#close(desk);
  }

  async close(): Promise<void> {
    for (const desk of this.#desks.values()) this.#close(desk);
    await Promise.all(this.#closing);
  }

  #close(desk: Desk): void {
    this.#desks.delete(desk.channel.id);
    const closing = desk.close().catch((error) => this.#around.report(error, desk.channel.name));
    this.#closing.add(closing);
    closing.then(() => this.#closing.delete(closing));
  }

  #guard({ name }: Channel, work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.#around.report(error, name);
    }
  }
}
