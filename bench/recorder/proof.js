/** Whether recorded files hold a programme's packets exactly once, by ffmpeg's reading of both. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";

const PACKET = /^(\d+), *-?\d+, *(-?\d+), *\d+, *(\d+), (\w+)/gm;

/** For each track, what tells its packets apart: size and checksum, and the time of a picture. */
export async function packetsOf(path) {
  const args = ["-v", "error", "-copyts", "-i", path, "-c", "copy", "-copyinkf", "-f", "framecrc", "-"];
  const { stdout } = await promisify(execFile)("ffmpeg", args, { maxBuffer: 2 ** 29 });
  const types = [...stdout.matchAll(/^#media_type \d+: (\w+)/gm)].map(([, type]) => type);
  const tracks = Object.fromEntries(types.map((type) => [type, []]));
  for (const [, track, pts, size, sum] of stdout.matchAll(PACKET))
    tracks[types[track]].push(types[track] === "video" ? `${pts} ${size} ${sum}` : `${size} ${sum}`);
  return tracks;
}

/** `owed` is how many of the packets that were sent must be there. Faults are those missing, doubled or foreign. */
function compareTrack(sent, recorded, owed) {
  const places = new Map(sent.map((packet, place) => [packet, place]));
  let [next, faults] = [0, 0];
  for (const packet of recorded) {
    const place = packet === sent[next] ? next : (places.get(packet) ?? -1);
    faults += place < next ? 1 : place - next;
    next = Math.max(next, place + 1);
  }
  return faults + Math.max(0, owed - next);
}

/** `share` is the part of the programme, from its beginning, that the files must hold. */
export async function compare(sent, paths, share) {
  const files = [];
  for (const path of paths) files.push(await packetsOf(path));
  const counts = { packets: 0, faults: 0 };
  for (const [type, packets] of Object.entries(sent)) {
    const recorded = files.flatMap((tracks) => tracks[type] ?? []);
    counts.packets += recorded.length;
    counts.faults += compareTrack(packets, recorded, Math.floor(share * packets.length));
  }
  return counts;
}
