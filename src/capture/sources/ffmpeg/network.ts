/** The protocols that ffmpeg speaks for Takeup. Each may lead only to others of its own kind, and never to a file. */
import { fileUrl } from "../../../media/ffmpeg/launch.ts";
import type { Piece } from "../../streams/layout.ts";
import type { StreamAddress } from "../address.ts";
import { readBytes } from "../read-bytes.ts";
import { type Attempt, awaitSender } from "../source.ts";
import { AT_ONCE } from "./output.ts";
import { type Opened, remux, STREAM_FORMATS } from "./remux.ts";
import { startFfmpeg } from "./run.ts";

/** It must connect, wait for a keyframe, and perhaps do both twice. */
const EXTRA_SECONDS = 15;
const RECEIVE_BUFFER = ["-buffer_size", String(2 ** 23)];

function allowing(protocols: string, formats: string[]): string[] {
  return ["-protocol_whitelist", protocols, "-format_whitelist", formats.join(",")];
}

/** For a file on the web that must be sought in, and for HLS whose sound and picture come apart. */
export function onTheWeb(url: URL, formats: string[] = []): Opened {
  const allowed = allowing("http,https,tcp,tls,crypto", [...STREAM_FORMATS, ...formats]);
  return { args: [...allowed, "-user_agent", "Takeup", "-rw_timeout", "30000000", "-i", url.href] };
}

/** SRT only carries bytes, so Takeup gets the transport stream with all its tables. */
async function* readSrt(attempt: Attempt, url: URL): AsyncGenerator<Piece[]> {
  const from = ["-protocol_whitelist", "srt", "-f", "data", "-raw_packet_size", "65536", "-i", url.href];
  const args = [...from, "-map", "0", "-c", "copy", "-f", "data", ...AT_ONCE];
  yield* readBytes(attempt, (await startFfmpeg(attempt, { args, subjects: [attempt], canWait: true })).output);
}

function argumentsFor(url: URL, listens: boolean): string[] {
  if (url.protocol.startsWith("mms")) return allowing("mmsh,mmst,http,tcp", ["asf"]);
  if (url.protocol.startsWith("rtmp")) {
    return [...allowing("rtmp,rtmps,tcp,tls", ["flv", "live_flv"]), ...(listens ? ["-listen", "1"] : [])];
  }
  // Over TCP nothing is lost, and no firewall is in the way.
  const flags = ["-rtsp_flags", listens ? "listen" : "prefer_tcp", ...RECEIVE_BUFFER];
  return [...allowing("rtp,udp,tcp,tls", ["rtsp", "mpegts", "asf"]), ...flags];
}

export function readStream(attempt: Attempt, address: StreamAddress): AsyncGenerator<Piece[]> {
  const url = new URL(address.url);
  if (url.searchParams.has("listen")) url.searchParams.delete("listen");
  attempt.openSeconds += EXTRA_SECONDS;
  if (address.listens) awaitSender(attempt);
  // RTSP is for cameras, which are watched, and whose pictures should come evenly.
  const canWait = !url.protocol.startsWith("rtsp");
  if (url.protocol !== "srt:")
    return remux(attempt, { args: [...argumentsFor(url, address.listens), "-i", url.href], canWait });
  // ffmpeg decodes no percent signs in some options, so the query stays as it was written.
  if (address.listens && !url.searchParams.has("mode")) url.search += `${url.search && "&"}mode=listener`;
  return readSrt(attempt, url);
}

/** RTP of any payload, as a session description tells it. */
export function readSession(attempt: Attempt, path: string): AsyncGenerator<Piece[]> {
  attempt.openSeconds += EXTRA_SECONDS;
  const allowed = allowing("file,rtp,srtp,udp", ["sdp", "mpegts"]);
  return remux(attempt, { args: [...allowed, ...RECEIVE_BUFFER, "-f", "sdp", "-i", fileUrl(path)] });
}
