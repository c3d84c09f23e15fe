/** The body of an answer: a live one as it comes, and one of stated length whole, or with an error. */
import { setTimeout as sleep } from "node:timers/promises";
import { dozeFor } from "../doze.ts";
import { networkError } from "../network-error.ts";
import { type Attempt, failure } from "../source.ts";
import { bytesOf } from "../stream-bytes.ts";
import { titleNews } from "../title.ts";
import { withoutMetadata } from "./icy.ts";
import { type Answer, get } from "./request.ts";

/** The waits before each attempt to resume that has followed another without gain. */
const RESUME_MS = [0, 500, 2000, 5000];
const MADE_UP = { leastBytes: 5e8, mostBytes: 1e12, slackBytes: 4096 };

/** Such as 2 ** 31 - 1 or 9,999,999,999, give or take a file's head. */
function isMadeUp(length: number): boolean {
  const isNearPowerOf = (base: number) =>
    Math.abs(base ** Math.round(Math.log(length) / Math.log(base)) - length) <= MADE_UP.slackBytes;
  return length > MADE_UP.mostBytes || (length > MADE_UP.leastBytes && [2, 10].some(isNearPowerOf));
}

/** Live servers state a huge length for the sake of players that want one. */
export function statedLength({ response: { headers } }: Answer): number | undefined {
  if (!headers["content-length"] || Object.keys(headers).some((name) => name.startsWith("icy-"))) return undefined;
  const length = Number(headers["content-length"]);
  return isMadeUp(length) && !headers.etag && !headers["last-modified"] ? undefined : length;
}

async function* liveBody(attempt: Attempt, { response }: Answer): AsyncGenerator<Buffer> {
  const bytes = bytesOf(response, attempt.hangUp, undefined, dozeFor(attempt, response.socket, "tcp"));
  const interval = Number(response.headers["icy-metaint"]);
  try {
    yield* interval > 0 ? withoutMetadata(bytes, interval, (title) => attempt.tell(titleNews(title))) : bytes;
  } catch (error) {
    throw networkError(attempt, error);
  }
}

/** The rest of the file, unless it has changed. A server that knows no ranges sends bytes to `skip` first. */
async function resume(attempt: Attempt, first: Answer, from: number): Promise<{ answer?: Answer; skip: number }> {
  const answer = await get(attempt, first.url, { Range: `bytes=${from}-` });
  const { headers } = answer.response;
  const [, start = 0, total = statedLength(answer)] =
    /^bytes (\d+)-\d+\/(\d+)/.exec(headers["content-range"] ?? "") ?? [];
  const isSame = ["etag", "last-modified"].every((name) => headers[name] === first.response.headers[name]);
  if (isSame && Number(total) === statedLength(first) && Number(start) <= from) {
    return { answer, skip: from - Number(start) };
  }
  answer.response.destroy();
  return { skip: 0 };
}

async function* wholeBody(attempt: Attempt, first: Answer, length: number): AsyncGenerator<Buffer> {
  const { hangUp, input } = attempt;
  let read = 0;
  let failures = -1;
  while (failures < RESUME_MS.length) {
    const before = read;
    try {
      if (failures >= 0) await sleep(RESUME_MS[failures], undefined, { signal: hangUp });
      let { answer, skip } = failures < 0 ? { answer: first, skip: 0 } : await resume(attempt, first, read);
      if (!answer) break;
      for await (const chunk of bytesOf(answer.response, hangUp, 1000 * (input.stallSeconds ?? attempt.stallSeconds))) {
        const fresh = chunk.subarray(skip);
        skip = Math.max(0, skip - chunk.length);
        read += fresh.length;
        if (fresh.length > 0) yield fresh;
      }
    } catch {
      // Whatever broke it, the cure is to ask for the rest.
    }
    if (read >= length || hangUp.aborted) return;
    failures = read > before ? 0 : failures + 1;
  }
  throw failure(
    attempt,
    `it broke off after ${read} of ${length} bytes, and the rest cannot be had`,
    "Try again later.",
  );
}

export function bodyOf(attempt: Attempt, answer: Answer): AsyncGenerator<Buffer> {
  const length = statedLength(answer);
  return length === undefined ? liveBody(attempt, answer) : wholeBody(attempt, answer, length);
}
