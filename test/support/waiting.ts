/** For `expect.poll` and `vi.waitUntil`: quick to notice, and patient with a busy machine. */
export const SOON = { timeout: 60_000, interval: 20 };
