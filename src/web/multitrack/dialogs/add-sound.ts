import { toggle } from "../../../effects/engine/params.ts";
import { TakeupError } from "../../../errors.ts";
import type { NewMedia } from "../../../timeline/editing/media.ts";
import { failureOf } from "../../api.ts";
import { countText } from "../../ui/words.ts";
import { mediaOfRecording } from "../bring.ts";
import { dialog, form } from "../forms/form.tsx";
import { bounce } from "../sources/bounce.ts";
import { land, landingFields, showsLanding } from "../sources/landing.ts";
import { recordings } from "../sources/recording-picker.tsx";

export const ADD_DIALOG = {
  addSound: dialog("Add sound", [], (session) =>
    form({
      action: "Add",
      fields: {
        chosen: recordings({ many: true }),
        withEdits: toggle({ about: "Renders a recording's repairs and effects into a new one", default: true }),
        ...landingFields("append"),
      },
      remembers: ["withEdits", "put", "gap"],
      shows: (values) => ({ ...showsLanding(values), withEdits: values.chosen.some(({ edited }) => edited) }),
      async submit(values, task) {
        const { chosen } = values;
        if (chosen.length === 0)
          throw new TakeupError("No recording is ticked.", { cure: "Tick one, or upload a file." });
        const sounds: NewMedia[] = [];
        const unread: unknown[] = [];
        for (const [index, { id, name, edited }] of chosen.entries()) {
          task.onProgress({ pass: `reading ${name}`, fraction: index / chosen.length });
          if (edited && values.withEdits) sounds.push((await bounce(session, { recording: id }, task)).media);
          else
            await mediaOfRecording(id).then(
              (media) => sounds.push(media),
              (error) => unread.push(error),
            );
          task.signal.throwIfAborted();
        }
        // A stray file in a folder must not hold up the sound beside it.
        if (sounds.length === 0) throw unread[0];
        for (const error of unread) task.warn(`Left out ${failureOf(error).message}`);
        land(session, `Add ${sounds.length > 1 ? countText(sounds.length, "sound") : sounds[0].name}`, sounds, values);
      },
    }),
  ),
};
