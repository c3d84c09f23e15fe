import { useState } from "react";
import { useStore } from "zustand";
import { rangeLength } from "../../../timeline/clock/range.ts";
import { TransportButtons } from "../../transport/buttons.tsx";
import { Meters } from "../../transport/meters.tsx";
import { useFrames } from "../../transport/use-frames.ts";
import { Volume } from "../../transport/volume.tsx";
import { FailureNote } from "../../ui/failure-note.tsx";
import { setRange, setRangeEdge } from "../commands/ranges.ts";
import { RecordButtons } from "../overdub/buttons.tsx";
import { InputBar } from "../overdub/input-bar.tsx";
import { useProject, useProjectSession, useWork } from "../session.ts";
import { TimeField } from "../time-field.tsx";
import { goTo } from "../view/navigate.ts";
import { cursorOf } from "../work.ts";
import "../../transport/transport.css";

function Position() {
  const session = useProjectSession();
  const [at, setAt] = useState(0);
  const [isTyping, setTyping] = useState(false);
  useFrames(() => isTyping || setAt(cursorOf(session)));
  return (
    <TimeField
      id="position"
      className="clock"
      aria-label="Position"
      title="Type a time to go there"
      value={at}
      onCommit={(frame) => goTo(session, frame)}
      onFocusCapture={() => setTyping(true)}
      onBlurCapture={() => setTyping(false)}
    />
  );
}

function RangeFields() {
  const session = useProjectSession();
  const range = useWork((work) => work.range);
  function setLength(frames: number) {
    const start = range?.start ?? cursorOf(session);
    setRange(session, { start, end: start + frames });
  }
  return (
    <fieldset className="range-fields" aria-label="Range">
      <span className="faint">Range</span>
      <TimeField
        aria-label="Range start"
        title="Start"
        placeholder="Start"
        value={range?.start}
        onCommit={(at) => setRangeEdge(session, "start", at)}
      />
      <TimeField
        aria-label="Range end"
        title="End"
        placeholder="End"
        value={range?.end}
        onCommit={(at) => setRangeEdge(session, "end", at)}
      />
      <TimeField
        aria-label="Range length"
        title="Length"
        placeholder="Length"
        isLength
        value={range && rangeLength(range)}
        onCommit={setLength}
      />
    </fieldset>
  );
}

export function Transport() {
  const { failure } = useStore(useProjectSession().sound.player);
  const channels = useProject((project) => project.channels);
  return (
    <section className="transport" aria-label="Transport">
      <FailureNote failure={failure} />
      <InputBar />
      <TransportButtons />
      <RecordButtons />
      <Position />
      <RangeFields />
      <span className="grow" />
      <Volume />
      <Meters channels={channels} />
    </section>
  );
}
