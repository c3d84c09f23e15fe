/** This browser as a channel's source. */
import type { Channel } from "../../../schedule/channels/channel.ts";
import { api, failureOf, operator, Unreachable } from "../../api.ts";
import { pause } from "../../ui/pause.ts";
import { note } from "../desk.ts";
import { statusOf, takesOf } from "../live/status.ts";
import { watch } from "../live/stream.ts";
import { useView } from "../view.ts";
import { type Encoder, encodePictures, encodeSound } from "./encoders.ts";
import { type BrowserKind, browserKindOf, hasPictures } from "./kinds.ts";
import { openMedia, release } from "./media.ts";
import { Outbox } from "./outbox.ts";
import { useSenders } from "./senders.ts";

const RETRY_MS = 500;
/** A request on a link that has died is never answered. */
const PATIENCE_MS = 15_000;

const starting = new Map<string, Promise<void>>();

function openOutbox(id: string, route: Pick<Encoder, "beginAgain">, onFailure: (error: unknown) => void): Outbox {
  let password: string | undefined;
  return new Outbox({
    ...route,
    onFailure,
    async send(session, sequence, body) {
      const signal = sequence > 0 ? AbortSignal.timeout(PATIENCE_MS) : undefined;
      await api(`/channels/${id}/push?session=${session}&sequence=${sequence}`, { body, password, signal }).catch(
        (error) => Promise.reject(signal?.aborted ? new Unreachable(error) : error),
      );
      password = operator.getState().password ?? password;
    },
    rest: () => pause(RETRY_MS),
    onWaiting(seconds) {
      const sender = useSenders.getState()[id];
      const waitingSeconds = Math.floor(seconds);
      if (sender && sender.waitingSeconds !== waitingSeconds)
        useSenders.setState({ [id]: { ...sender, waitingSeconds } });
    },
  });
}

async function start({ id, input }: Channel, kind: BrowserKind): Promise<void> {
  const streams = await openMedia(kind, input, useView.getState().inputs[id]);
  const leaving = new AbortController();
  const unwatch = watch();
  let encoder: Encoder | undefined;
  let [hasPut, isEnding] = [false, false];

  function close() {
    leaving.abort();
    encoder?.close();
    encoder = undefined;
    release(streams);
    outbox.close();
    unwatch();
    if (useSenders.getState()[id]?.streams === streams) useSenders.setState({ [id]: undefined });
  }

  function fail(error: unknown) {
    close();
    note(id, { failure: failureOf(error) });
  }

  /** The channel may be gone, and the server notices by itself when nothing more comes. */
  const sayGoodbye = () =>
    api(`/channels/${id}/push?session=${outbox.session}`, { method: "DELETE", keepalive: true }).catch(() => {});

  async function stop() {
    // A portion that was still on its way at the goodbye would be refused.
    isEnding = true;
    if (!hasPut) close();
    await outbox.arrived();
    close();
    await sayGoodbye();
  }

  function warn(event: Event) {
    if (takesOf(statusOf(id)).length > 0 || useSenders.getState()[id]?.waitingSeconds) event.preventDefault();
  }

  function put(bytes: Blob, seconds: number) {
    hasPut = true;
    if (!isEnding) outbox.put(bytes, seconds);
  }

  const outbox = openOutbox(id, { beginAgain: () => encoder?.beginAgain() }, fail);
  try {
    encoder = await (hasPictures(kind) ? encodePictures : encodeSound)(streams, put);
  } catch (error) {
    close();
    throw error;
  }
  const { signal } = leaving;
  window.addEventListener("beforeunload", warn, { signal });
  window.addEventListener("pagehide", sayGoodbye, { signal });
  // The device was unplugged, or sharing was ended with the browser's own button.
  for (const track of streams[0].getTracks()) track.addEventListener("ended", stop, { signal });
  useSenders.setState({ [id]: { streams, waitingSeconds: 0, arrived: () => outbox.arrived(), stop } });
}

/** Does nothing for a channel with another kind of source, or one that this browser is sending to already. */
export async function startSending(channel: Channel): Promise<void> {
  const { id, address } = channel;
  const kind = browserKindOf(address);
  if (!kind) return;
  if (!useSenders.getState()[id] && !starting.has(id)) {
    starting.set(
      id,
      start(channel, kind).finally(() => starting.delete(id)),
    );
  }
  await starting.get(id);
  await useSenders.getState()[id]?.arrived();
}
