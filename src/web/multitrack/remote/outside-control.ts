import { useEffect } from "react";
import { onServerEvent } from "../../shell/events.ts";
import { handsOf } from "../console/hands.ts";
import { useConsole } from "../console/settings.ts";
import { overdubOf } from "../overdub/overdub.ts";
import { useProjectSession } from "../session.ts";
import { connectMidi } from "./midi.ts";
import { obey } from "./scripted.ts";

/** Shows nothing. It listens to scripts and MIDI, and records moves and takes, whether or not the console is in view. */
export function OutsideControl(): null {
  const session = useProjectSession();
  const takesMidi = useConsole((settings) => settings.takesMidi);
  useEffect(() => {
    // Stopping stores the automation that is being written.
    const leave = () => session.sound.player.getState().stop();
    addEventListener("pagehide", leave);
    const subscriptions = [
      handsOf(session).listen(),
      overdubOf(session).listen(),
      onServerEvent((event) => event.type === "transport" && event.project === session.id && obey(session, event)),
      () => removeEventListener("pagehide", leave),
    ];
    return () => {
      for (const unsubscribe of subscriptions) unsubscribe();
    };
  }, [session]);
  useEffect(() => (takesMidi ? connectMidi(session) : undefined), [session, takesMidi]);
  return null;
}
