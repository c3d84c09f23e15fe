/** An alpha channel that the source does not fill costs room, and holds nothing. */
import type { Layout } from "../streams/layout.ts";
import type { Attempt } from "./source.ts";

const ALPHA_FORMAT = /\b(yuva|gbrap|ayuv|vuya|ya\d|rgba|bgra|argb|abgr)/;
const ALPHA_CODECS = /^(ffv1|utvideo|huffyuv|ffvhuff|prores|png|qtrle|jpeg2000|rawvideo|vp[89])$/;

/** What Takeup reads without ffmpeg is known by its codec alone, and has the benefit of the doubt. */
export function warnOfEmptyAlpha({ name, encoding, memory, tell }: Attempt, { signal: { picture } }: Layout): void {
  const { pixelFormat = "" } = encoding.video ?? {};
  if (!picture || !ALPHA_FORMAT.test(pixelFormat)) return;
  const track = memory.picture;
  if (track ? /^vp[89]$/.test(track.codec) || ALPHA_FORMAT.test(track.description) : ALPHA_CODECS.test(picture.codec))
    return;
  tell({ type: "notice", message: `${name}: it has no alpha channel, so that of ${pixelFormat} will be opaque.` });
}
