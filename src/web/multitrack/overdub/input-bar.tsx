/** Above the transport: a line for each armed track, and what came of the latest take. */
import { Headphones } from "lucide-react";
import { TakeupError } from "../../../errors.ts";
import type { Track } from "../../../timeline/project/project.ts";
import { useRecordDesk } from "../../record/desk.ts";
import { toggleListening, useListening } from "../../record/live/listening.ts";
import { useStatus } from "../../record/live/status.ts";
import { Meter } from "../../record/tile/meter.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { CommandButton } from "../commands/command-button.ts";
import { useProject, useProjectSession } from "../session.ts";
import { InputChoice } from "./input-choice.tsx";
import { overdubOf } from "./overdub.ts";
import { setInput, setUnplaced, type TrackInput, useInputs } from "./settings.ts";
import { useOverdub } from "./state.ts";
import "./overdub.css";

const MOST_LATENCY_MS = 5000;

function Latency({ channel, name }: { channel: string; name: string }) {
  const { refuse } = useProjectSession();
  const { latenciesMs } = useInputs();
  function commit(text: string) {
    const ms = Number(text.replace(",", ".").replace("−", "-"));
    if (Math.abs(ms) <= MOST_LATENCY_MS) useInputs.setState({ latenciesMs: { ...latenciesMs, [channel]: ms } });
    else refuse(new TakeupError(`A latency is a number of milliseconds, up to ${MOST_LATENCY_MS} either way.`));
  }
  return (
    <span className="row faint" title="Takes from this input are placed so much earlier">
      Latency
      <TextField aria-label={`Latency of ${name} in ms`} value={`${latenciesMs[channel] ?? 0}`} onCommit={commit} />
      ms
    </span>
  );
}

function Monitoring({ channel, name, bars }: { channel: string; name: string; bars: number }) {
  const isHeard = useListening((listening) => listening.channel === channel);
  const trouble = useStatus(({ channels }) => channels[channel]?.trouble?.message);
  const failure = useRecordDesk(({ notes }) => notes[channel]?.failure?.message) ?? trouble;
  return (
    <>
      <IconButton
        icon={Headphones}
        label={`Hear the input of ${name}`}
        aria-pressed={isHeard}
        onClick={() => toggleListening(channel)}
      />
      <Meter {...{ channel, bars }} isInSight />
      {failure && <span role="alert">{failure}</span>}
    </>
  );
}

function InputLine({ track: { id, name }, input: { channel, side } }: { track: Track; input: TrackInput }) {
  const session = useProjectSession();
  const { monitored, roll } = useOverdub();
  const bars = useStatus(({ channels }) => channels[channel ?? ""]?.signal?.sound?.channels ?? 2);
  const change = (input: TrackInput) => setInput(session.id, id, input);
  const disabled = roll !== undefined;
  return (
    <div className="row wraps input-line">
      <strong className="clipped">{name}</strong>
      <InputChoice label={`Input of ${name}`} {...{ channel, disabled }} onChoose={(channel) => change({ channel })} />
      <select
        aria-label={`Input channels of ${name}`}
        disabled={disabled}
        value={side ?? ""}
        onChange={({ target }) => change({ side: target.value ? Number(target.value) : undefined })}
      >
        <option value="">All channels</option>
        {[...Array(Math.max(bars, (side ?? 0) + 1)).keys()].map((index) => (
          <option key={index} value={index}>
            Channel {index + 1}
          </option>
        ))}
      </select>
      {channel && <Latency {...{ channel, name }} />}
      {channel && monitored.includes(channel) && <Monitoring {...{ channel, name, bars }} />}
    </div>
  );
}

function Outcome() {
  const session = useProjectSession();
  const { roll, landed } = useOverdub();
  const isLatest = useProject((project) => project === landed?.edits);
  const isUnplaced = useInputs(({ unplaced }) => unplaced[session.id] !== undefined);
  if (roll?.toSeconds !== undefined) return <p className="row take-outcome">Putting the take on its track…</p>;
  if (!roll && isUnplaced) {
    return (
      <p className="row wraps take-outcome">
        A take was recorded, but has not reached its track.
        <button type="button" onClick={() => overdubOf(session).placeUnplaced().catch(session.refuse)}>
          Put it there
        </button>
        <button type="button" onClick={() => setUnplaced(session.id, undefined)}>
          Leave it in the archive
        </button>
      </p>
    );
  }
  if (!isLatest) return null;
  return (
    <p className="row wraps take-outcome">
      The take is on its track and in the library.
      <button type="button" onClick={() => useOverdub.setState({ landed: undefined })}>
        Keep
      </button>
      <CommandButton command="rejectTake">Reject</CommandButton>
    </p>
  );
}

export function InputBar() {
  const { id } = useProjectSession();
  const tracks = useProject((project) => project.tracks);
  const inputs = useInputs((settings) => settings.inputs[id]);
  return (
    <div className="input-bar">
      <Outcome />
      {tracks.map((track) => {
        const input = inputs?.[track.id];
        return input?.isArmed && <InputLine key={track.id} {...{ track, input }} />;
      })}
    </div>
  );
}
