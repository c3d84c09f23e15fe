/** The deck on the audio thread. The page gives it orders, and a worker feeds it through a port of their own. */
import type { SoundFormat } from "../../server/api.ts";
import { Deck, type DeckOrder, type Reading } from "./deck.ts";
import { sendAway } from "./discard.ts";
import type { Course, Delivery } from "./pages.ts";

export interface DeckOptions {
  format: SoundFormat;
  outputs: number;
}

export type ToDeck = { feed: MessagePort; drain: MessagePort } | { order: DeckOrder; serial: number };

export interface DeckReport extends Reading {
  /** On the clock of the audio context. */
  seconds: number;
  /** Of the latest order that was obeyed. */
  serial: number;
}

const REPORT_SECONDS = 0.01;

class DeckProcessor extends AudioWorkletProcessor {
  readonly #deck: Deck;
  #feed: MessagePort | undefined;
  #drain: MessagePort | undefined;
  #course: Course | undefined;
  #serial = 0;
  #reportedAt = 0;
  #hasNews = false;

  constructor({ processorOptions: { format, outputs } }: { processorOptions: DeckOptions }) {
    super();
    this.#deck = new Deck(
      format,
      { sampleRate, channels: outputs },
      ({ block }) => this.#drain && sendAway(block, this.#drain),
    );
    this.port.onmessage = ({ data }: MessageEvent<ToDeck>) => {
      if ("feed" in data) {
        this.#feed = data.feed;
        this.#drain = data.drain;
        this.#feed.onmessage = (event: MessageEvent<Delivery>) => this.#deck.receive(event.data);
      } else {
        this.#deck.obey(data.order);
        this.#serial = data.serial;
      }
      this.#tellCourse();
    };
  }

  process(_inputs: unknown, [output]: Float32Array[][]): boolean {
    this.#hasNews ||= !this.#deck.isResting;
    this.#deck.render(output);
    const seconds = currentTime + output[0].length / sampleRate;
    if (seconds - this.#reportedAt < REPORT_SECONDS) return true;
    const report: DeckReport = { ...this.#deck.read(), seconds, serial: this.#serial };
    if (this.#hasNews) this.port.postMessage(report);
    this.#reportedAt = seconds;
    this.#hasNews = false;
    this.#tellCourse();
    return true;
  }

  #tellCourse(): void {
    const course = this.#deck.course;
    const told = this.#course;
    if (!this.#feed || (told && (Object.keys(course) as (keyof Course)[]).every((key) => course[key] === told[key])))
      return;
    this.#course = course;
    this.#feed.postMessage(course);
  }
}

registerProcessor("deck", DeckProcessor);
