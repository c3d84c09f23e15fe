/** The one way from an address to a feed. */
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import type { Input } from "../../schedule/channels/input.ts";
import { redact } from "../../schedule/channels/redact.ts";
import type { Feed } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";
import { parseAddress } from "./address.ts";
import { readDevice } from "./drivers/read-device.ts";
import { readStream } from "./ffmpeg/network.ts";
import { readHttp } from "./http/read-http.ts";
import { readFile, readStdin } from "./local.ts";
import { readPushed } from "./pushed.ts";
import { readBytes } from "./read-bytes.ts";
import { readTcp } from "./sockets/tcp.ts";
import { readUdp } from "./sockets/udp.ts";
import type { Attempt } from "./source.ts";
import { SourceFeed } from "./source-feed.ts";
import { readTestSound } from "./test-signal.ts";

export interface FeedOptions {
  input?: Input;
  /** For a raw picture, which is encoded as it is read. */
  encoding?: LiveEncoding;
  /** Goes on trying a source that has never worked. Without it, a first failure is the end. */
  insists?: boolean;
}

function read(attempt: Attempt, text: string): AsyncIterable<Piece[]> {
  const address = parseAddress(text);
  const { sound, mix } = attempt.input;
  switch (address.kind) {
    case "stdin":
      return readStdin(attempt);
    case "file":
      return readFile(attempt, address.path);
    case "browser":
      return readPushed(attempt, text);
    case "http":
      return readHttp(attempt, address.url);
    case "stream":
      return readStream(attempt, address);
    case "udp":
    case "rtp":
      return readBytes(attempt, readUdp(attempt, address));
    case "tcp":
      return readBytes(attempt, readTcp(attempt, address));
    case "test":
      if (address.signal !== "picture" && sound === undefined && !mix) return readTestSound(attempt, address);
      return readDevice(attempt, address);
    case "device":
      return readDevice(attempt, address);
  }
}

/** Throws nothing: every failure, a wrong address too, is news. */
export function openFeed(address: string, { input = {}, encoding = {}, insists = false }: FeedOptions = {}): Feed {
  const name = address === "-" ? "Standard input" : redact(address);
  return new SourceFeed((attempt) => read(attempt, address), { name, input, encoding, insists });
}
