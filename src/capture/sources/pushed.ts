/** Sources whose bytes a page sends, such as its microphone's. */
import { Conflict } from "../../store/refusals.ts";
import type { Piece, Reader } from "../streams/layout.ts";
import { createReader, sniff } from "../streams/sniff.ts";
import { exclusiveKey, parseAddress } from "./address.ts";
import { Inbox, onAbort } from "./inbox.ts";
import { type Attempt, failure } from "./source.ts";

/** What comes while the source is being opened is kept for it, for so long. */
const KEPT_MS = 2000;
/** A page in the background may send only now and then, and catches up after a break in the network. */
const STALL_SECONDS = 30;

export interface Push {
  /** Any text that is new for each stream that a page begins. */
  session: string;
  /** Counts a session's pushes from 0. */
  sequence: number;
}

interface Session {
  id: string;
  next: number;
  head: Buffer;
  /** It outlasts the feed's attempts, since only the first push has the stream's header. */
  reader?: Reader;
  unheard: { atMs: number; pieces: Piece[] }[];
}

const sessions = new Map<string, Session>();
const listeners = new Map<string, Set<Inbox<Piece[]>>>();

function keyOf(address: string): string {
  if (parseAddress(address).kind === "browser") return exclusiveKey(address) ?? address;
  throw new Conflict("This source takes nothing from a browser.", { cure: "Give it an address such as browser:desk." });
}

function deliver(key: string, session: Session, pieces: Piece[]): void {
  const listening = listeners.get(key);
  const atMs = performance.now();
  if (!listening) session.unheard = [...session.unheard.filter((kept) => atMs - kept.atMs < KEPT_MS), { atMs, pieces }];
  for (const inbox of listening ?? []) inbox.put(pieces);
}

function read(key: string, session: Session, bytes: Buffer): Piece[] {
  if (session.reader) return session.reader.push(bytes);
  session.head = Buffer.concat([session.head, bytes]);
  const kind = sniff(session.head);
  if (kind === undefined) return [];
  if (kind === "other") {
    sessions.delete(key);
    throw failure({ name: key }, "what the browser sends is neither WAV, WebM nor Ogg", "Use another browser.");
  }
  session.reader = createReader(kind);
  return session.reader.push(session.head);
}

/** A push that is repeated is left out. A new session ends the one before it, which is told as a gap. */
export function pushTo(address: string, { session: id, sequence }: Push, bytes: Buffer): void {
  const key = keyOf(address);
  if (sequence === 0 && sessions.get(key)?.id !== id) {
    endPush(address);
    sessions.set(key, { id, next: 0, head: Buffer.alloc(0), unheard: [] });
  }
  const session = sessions.get(key);
  if (session?.id !== id || sequence > session.next) {
    throw new Conflict(`${key}: an earlier part of this stream did not arrive.`, { cure: "Start sending anew." });
  }
  if (sequence < session.next) return;
  session.next++;
  deliver(key, session, read(key, session, bytes));
}

/** With `id`, only that session is ended. */
export function endPush(address: string, id?: string): void {
  const key = keyOf(address);
  const session = sessions.get(key);
  if (!session || (id !== undefined && id !== session.id)) return;
  sessions.delete(key);
  deliver(key, session, session.reader?.end() ?? []);
  for (const inbox of listeners.get(key) ?? []) inbox.end();
  listeners.delete(key);
}

export async function* readPushed(attempt: Attempt, address: string): AsyncGenerator<Piece[]> {
  const key = keyOf(address);
  attempt.openSeconds = Number.POSITIVE_INFINITY;
  attempt.stallSeconds = STALL_SECONDS;
  const inbox = new Inbox<Piece[]>();
  const listening = listeners.get(key) ?? new Set();
  listeners.set(key, listening.add(inbox));
  for (const { atMs, pieces } of sessions.get(key)?.unheard.splice(0) ?? []) {
    if (performance.now() - atMs < KEPT_MS) inbox.put(pieces);
  }
  const release = onAbort(attempt.hangUp, inbox.end);
  try {
    for await (const pushes of inbox) yield pushes.flat();
  } finally {
    release();
    listening.delete(inbox);
    if (listening.size === 0 && listeners.get(key) === listening) listeners.delete(key);
  }
  if (!attempt.hangUp.aborted) throw failure(attempt, "the browser has stopped sending");
}
