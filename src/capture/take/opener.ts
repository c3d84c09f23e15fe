import { type FileHandle, open, rm } from "node:fs/promises";
import type { Chore, Clip } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import { newId } from "../../store/database.ts";
import type { WritingPlan } from "../convert/plan.ts";
import type { Arrival } from "../feed.ts";
import type { Layout } from "../streams/layout.ts";
import type { Ledger, TakeOrder } from "../take-order.ts";
import { ClipFile } from "./clip-file.ts";
import { FileWriter } from "./file-writer.ts";
import { claimFile, fillName, parseName } from "./names.ts";
import type { Title } from "./steps.ts";
import type { Writer } from "./writer.ts";

export type OpenFile = (path: string, flags: string) => Promise<FileHandle>;

/** Names a take's files, makes them, and enters them in the ledger. */
export class Opener {
  readonly take = newId();
  /** What the stream says is playing. */
  playing: Title | undefined;
  readonly #order: TakeOrder;
  readonly #ledger: Ledger;
  readonly #template: ReturnType<typeof parseName>;
  readonly #open: OpenFile;
  #sortMs = -Infinity;

  constructor(order: TakeOrder, ledger: Ledger, openFile: OpenFile = open) {
    this.#order = order;
    this.#ledger = ledger;
    this.#template = parseName(order.settings.name);
    this.#open = openFile;
  }

  /** `plan` is that of the source, whose pieces may have been converted since. One that is not live outruns the clock. */
  async open(folder: string, part: number, first: Arrival, plan: WritingPlan, isLive: boolean): Promise<ClipFile> {
    const { channel, booking, zone, settings } = this.#order;
    const { encoding, mirror, recipe, speed, overwrite, atTitles } = settings;
    const { layout } = first.piece;
    const own = atTitles === "split" ? this.playing : undefined;
    const title = own?.title ?? this.#order.title;
    const atMs = Math.round(first.atMs);
    this.#sortMs = Math.max(this.#sortMs + 1, isLive ? atMs : Math.min(atMs, Date.now()));
    const named = settings.name ? this.playing : undefined;
    const texts = { channel, title: title ?? named?.title, artist: this.playing?.artist };
    const naming = { ...texts, part, atMs, sortMs: this.#sortMs, zone, count: () => this.#ledger.count(channel) };
    const { path, wanted } = await claimFile(folder, await fillName(this.#template, naming, folder), plan);
    const writer = await this.#writer(path, layout, plan).catch(async (error) => {
      await rm(path, { force: true });
      throw error;
    });

    const start = isoOf(atMs);
    const chores: Chore[] = [
      "finish",
      ...(mirror ? ["mirror" as const] : []),
      ...(recipe ? ["recipe" as const] : []),
      "hook",
    ];
    const clip: Clip = {
      ...{ id: newId(), channel, take: this.take, part, title, booking, path, signal: layout.signal },
      ...{ start, end: start, seconds: 0, bytes: 0, runs: [{ at: start, offsetSeconds: 0 }], follows: first.follows },
      ...{ marks: [], state: "open", chores, results: [], troubles: [], protected: false },
    };
    const replaces = overwrite ? wanted : undefined;
    this.#ledger.open(structuredClone(clip), {
      folder,
      encoding,
      mirror,
      recipe,
      speed,
      overwrite,
      replaces,
      artist: own?.artist,
    });
    return new ClipFile(clip, folder, writer, this.#ledger);
  }

  async #writer(path: string, layout: Layout, { encoderArguments }: WritingPlan): Promise<Writer> {
    if (!encoderArguments || !layout.pcm) return new FileWriter(path, await this.#open(path, "r+"), layout);
    return (await import("./encoder-writer.ts")).EncoderWriter.open(path, layout.pcm, encoderArguments);
  }
}
