/** Of the Record screen, or of one channel shown large. */
export function recordAddress(channel?: string): string {
  return channel ? `/record/${channel}` : "/record";
}
