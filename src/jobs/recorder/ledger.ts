/** Keeps takes' accounts in the library. A library that fails costs the accounts, and never a recording. */
import type { Ledger } from "../../capture/take-order.ts";
import type { Clip, LogEntry, NewLogEntry } from "../../schedule/archive/clip.ts";
import { redact } from "../../schedule/channels/redact.ts";
import { Backlog } from "../../store/backlog.ts";
import type { Aftercare } from "../../store/clips.ts";
import type { Library } from "../../store/library.ts";
import { Owner } from "../../store/owners.ts";

export interface LedgerListeners {
  /** Its chores can begin. */
  onClosed?(clip: Clip, aftercare: Aftercare): void;
  /** A gap or a silence comes twice: as it begins, and with its `end`. */
  onEntry?(entry: LogEntry): void;
  /** For the first of a run of failures of the library. */
  onError?(error: unknown): void;
}

export interface OpenLedger extends Ledger {
  /** This process, as the owner of unfinished clips. */
  readonly owner: Owner | undefined;
  /** Notes how far a clip's chores have come. */
  change(id: string, change: Partial<Clip>): void;
  /** Leaves what is unfinished to the next start. */
  close(): void;
}

export function openLedger(library: Library | undefined, listeners: LedgerListeners = {}): OpenLedger {
  const owner = library && new Owner(library.home);
  const open = new Map<string, { aftercare: Aftercare; isEntered: boolean }>();
  const unwrittenCounts = new Map<string, number>();
  /** Takes that share a source meet the same gap, which is told once. */
  const gaps = new Map<string | undefined, { at: string; end: ReturnType<Ledger["log"]> }>();
  const backlog = library && new Backlog(library, listeners.onError);

  /** A fault of the library is told by the write that follows. */
  function lookUp<Result>(read: (library: Library) => Result): Result | undefined {
    try {
      return library && read(library);
    } catch {
      return undefined;
    }
  }

  function save(clip: Clip): void {
    const known = open.get(clip.id);
    const { id, title, end, seconds, bytes, runs, marks, state } = clip;
    backlog?.add(({ clips }) => {
      // The rest is the user's to change, even while it is being recorded.
      if (known?.isEntered !== false)
        clips.change(id, { end, seconds, bytes, runs, marks, state, title: clips.get(id).title ?? title });
      else if (owner) clips.add(clip, known.aftercare, owner.claim());
      if (known) known.isEntered = true;
    }, id);
  }

  function log(given: NewLogEntry): ReturnType<Ledger["log"]> {
    const fresh = { ...given, message: redact(given.message) };
    let entry: LogEntry = { ...fresh, id: 0 };
    backlog?.add((found) => {
      entry = found.log.add(fresh);
    });
    listeners.onEntry?.(entry);
    let isOver = false;
    return (end, words) => {
      if (isOver) return;
      isOver = true;
      const message = redact(words);
      backlog?.add((found) => found.log.end(entry.id, end, message));
      listeners.onEntry?.({ ...entry, end, message });
    };
  }

  return {
    owner,
    open(clip, aftercare) {
      open.set(clip.id, { aftercare, isEntered: false });
      save(clip);
    },
    update(clip) {
      save(clip);
      const known = open.get(clip.id);
      if (!known || clip.state === "open") return;
      open.delete(clip.id);
      log({ kind: "file", at: clip.end, channel: clip.channel, clip: clip.id, message: `${clip.path} was recorded.` });
      // With the title and the description that a user gave it meanwhile.
      const { title = clip.title, description } = lookUp(({ clips }) => clips.find(clip.id)) ?? {};
      listeners.onClosed?.({ ...clip, title, description }, known.aftercare);
    },
    drop({ id }) {
      open.delete(id);
      backlog?.add(({ clips }) => clips.forget(id));
    },
    change: (id, change) => backlog?.add(({ clips }) => clips.find(id) && clips.change(id, change)),
    log(entry) {
      if (entry.kind !== "gap") return log(entry);
      const known = gaps.get(entry.channel);
      const end = known?.at === entry.at ? known.end : log(entry);
      gaps.set(entry.channel, { at: entry.at, end });
      return end;
    },
    count(channel) {
      // The library's count lacks those that still wait to be written.
      const last = lookUp(({ clips }) => clips.lastCount(channel)) ?? 0;
      let next = Math.max(last, unwrittenCounts.get(channel) ?? 0) + 1;
      unwrittenCounts.set(channel, next);
      backlog?.add(({ clips }) => {
        next = clips.count(channel);
        if (next >= (unwrittenCounts.get(channel) ?? 0)) unwrittenCounts.delete(channel);
      });
      return next;
    },
    close() {
      backlog?.close();
      owner?.release();
    },
  };
}
