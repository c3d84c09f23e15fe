/** Stations on loopback, in a process of their own. Each listener gets the programme from its beginning. */
import { fork } from "node:child_process";
import { once } from "node:events";
import { createReadStream, openSync, readSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { RADIO_KBITS } from "./programmes.js";

const PROGRAM = fileURLToPath(import.meta.url);
/** A TV server passes on what its tuner gave, in whole packets. */
const TV = { portionMs: 20, packetBytes: 188 };
/** As Icecast is set by default. */
const RADIO = { portionBytes: 1400, burstBytes: 65_536, titleBytes: 16_000 };
const SONG_SECONDS = 45;
const HLS = { seconds: 2, listed: 3 };

/** Sends a portion whenever one is due. At the end of the file it falls silent. */
function pace(response, { file, bytesPerSecond, portionBytes, burstBytes = 0 }, send) {
  const beganMs = performance.now();
  let sent = 0;
  const sendDue = () => {
    const due = burstBytes + (bytesPerSecond * (performance.now() - beganMs)) / 1000;
    for (; sent + portionBytes <= due; sent += portionBytes) {
      const portion = Buffer.allocUnsafe(portionBytes);
      const length = readSync(file, portion, 0, portionBytes, sent);
      if (length > 0) send(portion.subarray(0, length), sent);
    }
  };
  const timer = setInterval(sendDue, (1000 * portionBytes) / bytesPerSecond);
  response.on("close", () => clearInterval(timer));
  sendDue();
}

/** Like the real ones, it sends no chunks and states no length. */
function beginLive(response, headers) {
  response.useChunkedEncodingByDefault = false;
  response.writeHead(200, headers);
}

function sendTv(response, file, bytesPerSecond) {
  beginLive(response, { "content-type": "video/mp2t" });
  const portionBytes = TV.packetBytes * Math.round((bytesPerSecond * TV.portionMs) / 1000 / TV.packetBytes);
  pace(response, { file, bytesPerSecond, portionBytes }, (portion) => response.write(portion));
}

function titleBlock(title) {
  const text = title ? `StreamTitle='${title}';` : "";
  const block = Buffer.alloc(1 + 16 * Math.ceil(text.length / 16));
  block[0] = (block.length - 1) / 16;
  block.write(text, 1);
  return block;
}

function sendRadio(response, file) {
  const bytesPerSecond = (1000 * RADIO_KBITS) / 8;
  let playing;
  beginLive(response, { "content-type": "audio/mpeg", "icy-name": "Bench", "icy-metaint": RADIO.titleBytes });
  pace(response, { file, bytesPerSecond, ...RADIO }, (portion, at) => {
    const untilTitle = RADIO.titleBytes - (at % RADIO.titleBytes);
    if (untilTitle > portion.length) return response.write(portion);
    const song = `Band - Song ${1 + Math.floor(at / bytesPerSecond / SONG_SECONDS)}`;
    const block = titleBlock(song !== playing && song);
    playing = song;
    response.write(Buffer.concat([portion.subarray(0, untilTitle), block, portion.subarray(untilTitle)]));
  });
}

function playlistAfter(ms) {
  const first = Math.floor(ms / 1000 / HLS.seconds);
  const segments = Array.from({ length: HLS.listed }, (_, n) => `#EXTINF:${HLS.seconds},\n${first + n}.ts\n`);
  return `#EXTM3U\n#EXT-X-TARGETDURATION:${HLS.seconds}\n#EXT-X-MEDIA-SEQUENCE:${first}\n${segments.join("")}`;
}

function sendWhole(response, path) {
  response.writeHead(200, { "content-type": "video/mp2t", "content-length": statSync(path).size });
  createReadStream(path, { highWaterMark: 2 ** 20 }).pipe(response);
}

function serve({ tv, tvSeconds, radio, long, segments }) {
  const [tvFile, radioFile] = [tv, radio].map((path) => path && openSync(path));
  let hlsBeganMs;
  const server = createServer(({ url }, response) => {
    if (url === "/tv") return sendTv(response, tvFile, statSync(tv).size / tvSeconds);
    if (url === "/radio") return sendRadio(response, radioFile);
    if (url === "/long.ts") return sendWhole(response, long);
    if (/^\/\d+\.ts$/.test(url)) return sendWhole(response, segments + url);
    hlsBeganMs ??= performance.now();
    response.writeHead(200, { "content-type": "application/vnd.apple.mpegurl" });
    response.end(playlistAfter(performance.now() - hlsBeganMs));
  });
  server.listen(0, "127.0.0.1", () => process.send(`http://127.0.0.1:${server.address().port}`));
  process.on("disconnect", () => process.exit());
}

/** Serves the files at `/tv`, `/radio`, `/long.ts` and `/live.m3u8`. */
export async function startStations(files) {
  const child = fork(PROGRAM, [JSON.stringify(files)]);
  const [url] = await once(child, "message");
  return { url, close: () => child.kill() };
}

if (process.argv[1] === PROGRAM) serve(JSON.parse(process.argv[2]));
