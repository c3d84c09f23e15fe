/** Opening and closing the inputs of the armed tracks. */
import { TakeupError } from "../../../errors.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { api } from "../../api.ts";
import { startSending } from "../../record/browser/send.ts";
import { useSenders } from "../../record/browser/senders.ts";
import { listenTo, useListening } from "../../record/live/listening.ts";
import { watch } from "../../record/live/stream.ts";
import type { ProjectSession } from "../session.ts";
import { projectOf } from "../work.ts";
import { armedTracks } from "./settings.ts";
import { useOverdub } from "./state.ts";

/** There must be one, and each must have an input. */
export function needArmed(session: ProjectSession) {
  const armed = armedTracks(session.id, projectOf(session));
  if (armed.length === 0) throw new TakeupError("No track is armed.", { cure: "Press R in the head of a track." });
  return armed.map(({ track, channel, side }) => {
    if (channel) return { track, channel, side };
    throw new TakeupError(`The track "${track.name}" has no input.`, { cure: "Choose one above the transport." });
  });
}

export function channelStatus(channel: string): Promise<ChannelStatus> {
  return api(`/channels/${channel}/status`);
}

/** Gives the way to close it. A microphone that the Record screen is sending is left to that. */
async function open(id: string): Promise<() => Promise<void>> {
  const channel = await api<Channel>(`/channels/${id}`);
  const isOurs = !useSenders.getState()[id];
  await startSending(channel);
  const unwatch = watch({ levels: { channel: id, take() {} } });
  return async () => {
    unwatch();
    if (useListening.getState().channel === id) listenTo(undefined);
    if (isOurs) await useSenders.getState()[id]?.stop();
  };
}

export class OpenInputs {
  readonly #closers = new Map<string, () => Promise<void>>();

  /** Opens these channels, and closes all others. */
  async keep(channels: string[]): Promise<void> {
    try {
      for (const [id, close] of this.#closers) {
        if (channels.includes(id)) continue;
        this.#closers.delete(id);
        await close();
      }
      for (const id of channels) if (!this.#closers.has(id)) this.#closers.set(id, await open(id));
    } finally {
      useOverdub.setState({ monitored: [...this.#closers.keys()] });
    }
  }
}
