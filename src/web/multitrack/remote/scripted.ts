import { TakeupError } from "../../../errors.ts";
import type { TransportOrder } from "../../../server/api.ts";
import { api, failureOf } from "../../api.ts";
import { overdubOf } from "../overdub/overdub.ts";
import type { ProjectSession } from "../session.ts";

/** Long enough for any sound to have started. */
const START_MS = 2000;

function play({ sound: { player }, refuse }: ProjectSession): void {
  player.getState().play();
  if (navigator.userActivation?.hasBeenActive !== false) return;
  const from = player.getState().position();
  setTimeout(() => {
    const { isPlaying, position, stop } = player.getState();
    if (!isPlaying || position() !== from) return;
    stop();
    refuse(
      new TakeupError("The browser does not let a script start the sound yet.", { cure: "Click in this page once." }),
    );
  }, START_MS);
}

async function carryOut(session: ProjectSession, { verb, seconds = 0 }: TransportOrder): Promise<void> {
  const { player, preload } = session.sound;
  const overdub = overdubOf(session);
  if (verb === "locate") player.getState().seek(seconds);
  else if (verb === "preload") preload();
  else if (verb === "play") play(session);
  else if (verb === "monitor") await overdub.monitor(true);
  else if (verb === "record") await overdub.record({ opensInputs: false });
  else await Promise.all([overdub.stop(), overdub.monitor(false)]);
}

/** Does what a script has asked of the server, and tells it how that went. */
export async function obey(session: ProjectSession, order: TransportOrder): Promise<void> {
  session.work.setState({ refusal: undefined });
  const failure = await carryOut(session, order).catch((error) => {
    session.refuse(error);
    return failureOf(error);
  });
  const { ticket } = order;
  if (ticket)
    await api(`/projects/${session.id}/transport/answers`, { body: { ticket, failure } }).catch(session.refuse);
}
