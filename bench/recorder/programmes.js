/** What the stations send. No two packets of a programme are alike in both their time and their bytes. */
import { execFileSync } from "node:child_process";

/** Encoding a picture is slow, so this much is repeated, with times that run on. */
const LOOP_SECONDS = 8;
const TV_KBITS = 5000;
export const RADIO_KBITS = 128;
/** Sound that never repeats, and is never quiet. */
const NOISE = "-f lavfi -i anoisesrc=color=pink:amplitude=0.3:seed=1";

function ffmpeg(words, ...paths) {
  const args = words.split(" ").map((word) => (word === "%" ? paths.shift() : word));
  execFileSync("ffmpeg", ["-v", "error", "-nostdin", "-y", ...args]);
}

/** A transport stream of H.264 at 720p and a constant rate, with B-frames, a keyframe every 2 s, and AAC in stereo. */
export function writeTv(path, seconds) {
  const loop = `${path}.mp4`;
  const rate = `-b:v ${TV_KBITS}k -maxrate ${TV_KBITS}k -bufsize ${TV_KBITS}k -x264-params filler=1`;
  const picture = `-c:v libx264 -preset ultrafast -bf 2 -g 50 -sc_threshold 0 ${rate}`;
  ffmpeg(`-f lavfi -i testsrc2=1280x720:25:${LOOP_SECONDS} ${picture} %`, loop);
  ffmpeg(
    `-stream_loop -1 -i % ${NOISE} -t ${seconds} -c:v copy -c:a aac -aac_coder fast -ac 2 -f mpegts %`,
    loop,
    path,
  );
}

export function writeRadio(path, seconds) {
  const sound = `-ar 44100 -ac 2 -b:a ${RADIO_KBITS}k -compression_level 9`;
  ffmpeg(`${NOISE} -t ${seconds} ${sound} -write_xing 0 -id3v2_version 0 -f mp3 %`, path);
}

/** Segments of 2 s, as `FOLDER/0.ts` and so on. */
export function cutTv(path, folder) {
  ffmpeg("-i % -c copy -f hls -hls_time 2 -hls_segment_filename % %", path, `${folder}/%d.ts`, `${folder}/all.m3u8`);
}
