import { useEffect } from "react";
import { answersText } from "../../schedule/timers/words.ts";
import { useStatus } from "../record/live/status.ts";
import { watch } from "../record/live/stream.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { Popup } from "../ui/popup.tsx";
import { setContact, TRIGGER_NUMBERS, useAnswers, useGamepad } from "./gamepad.ts";

/** A light for each contact, which is lit while it is closed. */
export function TriggerLights() {
  useEffect(() => watch(), []);
  const closed = useStatus(({ recorder }) => recorder?.closedTriggers) ?? [];
  const { isOn } = useGamepad();
  const { answers, failure } = useAnswers();
  const button = (
    <button type="button">
      Triggers
      <span className="trigger-lights" aria-hidden>
        {TRIGGER_NUMBERS.map((number) => (
          <i key={number} data-closed={closed.includes(number) || undefined} />
        ))}
      </span>
    </button>
  );
  return (
    <Popup label="Triggers" trigger={button}>
      <p className="faint">
        A timer can start or stop a recording when a contact closes or opens. Press one to try it, or run{" "}
        <code>takeup trigger 1 close</code>.
      </p>
      <div className="row">
        {TRIGGER_NUMBERS.map((number) => (
          <button
            key={number}
            type="button"
            className="grow"
            aria-label={`Trigger ${number}`}
            aria-pressed={closed.includes(number)}
            onClick={() => setContact(number, !closed.includes(number))}
          >
            {number}
          </button>
        ))}
      </div>
      <label className="row">
        <input
          type="checkbox"
          checked={isOn}
          onChange={({ target }) => useGamepad.setState({ isOn: target.checked })}
        />
        A gamepad's first eight buttons are the contacts, while this page is in front
      </label>
      {answers && <p role="status">{answersText(answers)}</p>}
      <FailureNote failure={failure} />
    </Popup>
  );
}
