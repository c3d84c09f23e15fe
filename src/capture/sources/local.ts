/** Standard input, and files. */
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { inputArguments } from "../../media/ffmpeg/launch.ts";
import { fileError } from "../../media/file-error.ts";
import type { Piece } from "../streams/layout.ts";
import { readSession } from "./ffmpeg/network.ts";
import { STREAM_FORMATS } from "./ffmpeg/remux.ts";
import { isHls } from "./http/hls-playlist.ts";
import { followList } from "./http/read-http.ts";
import { readBytes } from "./read-bytes.ts";
import { type Attempt, failure } from "./source.ts";
import { bytesOf } from "./stream-bytes.ts";
import { textOrBytes } from "./text-answer.ts";

export function readStdin(attempt: Attempt): AsyncGenerator<Piece[]> {
  if (process.stdin.isTTY) throw failure(attempt, "it is a terminal", "Pipe a stream into Takeup, or name a source.");
  attempt.pace = "piped";
  return readBytes(attempt, bytesOf(process.stdin, attempt.hangUp));
}

export async function* readFile(attempt: Attempt, path: string): AsyncGenerator<Piece[]> {
  const status = await stat(path).catch((error) => {
    if (error.code !== "ENOENT") throw fileError(error, path, "read");
    throw failure(
      attempt,
      "there is no such source or file",
      "`takeup sources list` shows the sources that there are.",
    );
  });
  attempt.pace = status.isFile() ? "stored" : "piped";
  try {
    const content = await textOrBytes(attempt, bytesOf(createReadStream(path), attempt.hangUp));
    if (typeof content !== "string") {
      return yield* readBytes(
        attempt,
        content,
        status.isFile() ? { args: inputArguments(path, STREAM_FORMATS) } : undefined,
      );
    }
    if (isHls(content))
      throw failure(attempt, "an HLS playlist is read only from a server", "Give its http:// address.");
    attempt.pace = "live";
    yield* /^\s*v=0/.test(content) ? readSession(attempt, path) : followList(attempt, content);
  } catch (error) {
    throw fileError(error, path, "read");
  }
}
