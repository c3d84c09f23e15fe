/** Without `at`, the screen opens at the channel's latest clip. */
export function archiveAddress(channel: string, at?: string): string {
  return `/archive?${new URLSearchParams({ channel, ...(at && { at }) })}`;
}
