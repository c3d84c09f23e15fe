/** What an ffmpeg that wrote a file says of how that went. */
import type { Outcome } from "./launch.ts";

/** Its words for the system errors that writing can meet. */
const DISK_FAULTS: Record<string, RegExp> = {
  ENOSPC: /No space left/,
  EDQUOT: /quota exceeded/i,
  EFBIG: /File too large|SIGXFSZ/,
  EIO: /Input\/output error/,
  EROFS: /Read-only file system/,
};

/** The system's code, if the disk is the cause. */
export function diskFault({ errors, stoppedBy }: Outcome): string | undefined {
  const said = [...errors, stoppedBy].join("\n");
  return Object.keys(DISK_FAULTS).find((code) => DISK_FAULTS[code].test(said));
}

/** Some versions of ffmpeg exit with success after failing to finish a file, so their words count too. */
export function wroteAll({ succeeded, errors }: Outcome): boolean {
  return succeeded && !errors.some((line) => /^Error (writing|closing)/.test(line));
}
