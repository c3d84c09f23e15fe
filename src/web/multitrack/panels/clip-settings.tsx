import { useState } from "react";
import { decibels, toggle } from "../../../effects/engine/params.ts";
import { setFade } from "../../../timeline/editing/fades.ts";
import { idsOf } from "../../../timeline/editing/parts.ts";
import { raiseGain, setProperties } from "../../../timeline/editing/properties.ts";
import { type Edge, FADE_AT } from "../../../timeline/editing/shape.ts";
import type { Clip } from "../../../timeline/project/project.ts";
import { countText } from "../../ui/words.ts";
import { CommandButton } from "../commands/command-button.ts";
import { FieldControl } from "../forms/field-control.tsx";
import { among, duration, type Field, oneOf, text, type ValueOf } from "../forms/fields.tsx";
import { CURVE_TITLES, DEGLITCH_LENGTHS, TEMPO } from "../forms/shared-fields.ts";
import { useProject } from "../session.ts";
import { colours, DISPLAYS } from "./looks.ts";
import { useSetting } from "./use-setting.tsx";

const GAIN = decibels({ about: "Before the envelope and the fades", min: -96, max: 60, default: 0 });
const REACH = oneOf({ all: "All selected", relative: "All, gain by one amount", last: "The last selected" });
const LOCKS = among<Clip["lock"]>([
  [undefined, "None"],
  ["time", "Its time"],
  ["all", "Its time and track"],
]);

type Property = keyof Parameters<typeof setProperties>[2];

/** It shows the values of the `last` that was selected. */
export function ClipSettings({ clips, last }: { clips: Clip[]; last: Clip }) {
  const [reach, setReach] = useState(REACH.default);
  const setting = useSetting("Clip");
  const usualCurve = useProject((project) => project.defaultFade.curve);
  const ids = reach === "last" ? [last.id] : idsOf(clips);

  function property<F extends Field>(name: string, key: Property, field: F) {
    return setting(name, field, last[key] as ValueOf<F>, (project, value) =>
      setProperties(project, ids, { [key]: value === "" ? undefined : value }),
    );
  }

  function fade(name: string, edge: Edge) {
    const own = last[FADE_AT[edge]];
    return (
      <>
        {setting(name, duration(), own?.length, (project, length) => setFade(project, ids, edge, { length }))}
        {own &&
          setting(`${name} curve`.replace("fade ", ""), oneOf(CURVE_TITLES, usualCurve), own.curve, (project, curve) =>
            setFade(project, ids, edge, { curve }),
          )}
      </>
    );
  }

  return (
    <section className="panel-section" aria-label="Clip">
      <h2>{clips.length > 1 ? countText(clips.length, "clip") : "Clip"}</h2>
      {clips.length > 1 && <FieldControl name="change" field={REACH} value={reach} onChange={setReach} />}
      {property("name", "name", text())}
      {property("comment", "comment", text())}
      {setting("gain", GAIN, last.gainDb, (project, gainDb) =>
        reach === "relative" ? raiseGain(project, ids, gainDb - last.gainDb) : setProperties(project, ids, { gainDb }),
      )}
      {property("mute", "muted", toggle({ about: "It is not heard", default: false }))}
      {property("invert", "inverted", toggle({ about: "Turns its polarity over", default: false }))}
      {fade("fade in", "head")}
      {fade("fade out", "tail")}
      <div className="row">
        <span className="grow faint">Default fade</span>
        <CommandButton command="defaultFadeIn">In</CommandButton>
        <CommandButton command="defaultFadeOut">Out</CommandButton>
        <CommandButton command="defaultCurve">Curve</CommandButton>
        <CommandButton command="storeFade">Set</CommandButton>
      </div>
      {property("deglitch", "deglitchMs", among([[undefined, "As the project"], ...DEGLITCH_LENGTHS]))}
      {property("tempo", "bpm", TEMPO)}
      {property("lock", "lock", LOCKS)}
      {property("colour", "colour", colours("As the track"))}
      {property("waveform", "waveColour", colours("As the clip"))}
      {property("hide name", "hidesName", toggle({ about: "On the timeline", default: false }))}
      {property("show", "display", among([[undefined, "As the track"], ...DISPLAYS]))}
    </section>
  );
}
