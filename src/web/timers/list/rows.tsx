import type { ReactNode } from "react";
import { Link } from "wouter";
import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import { machineZone } from "../../../schedule/clock.ts";
import type { Entry, MemberInfo, Span, TimerInfo } from "../../../schedule/timers/records.ts";
import { conflictText, hoursText, triggerText } from "../../../schedule/timers/words.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { archiveAddress } from "../../archive/address.ts";
import { dayText, repeatLabel } from "../dates.ts";
import { StateTag } from "../state-tag.tsx";

interface Props {
  entry: Entry;
  timers: Map<string, TimerInfo>;
  chosen: Set<string>;
  onChoose(ids: string[], isChosen: boolean): void;
  onOpen(id: string, start: string): void;
}

function factsOf(timer: TimerInfo | undefined, member: MemberInfo): string {
  const { repeat, trigger, record, priority, description, provider, zone = machineZone(), group } = timer ?? {};
  const isElsewhere = hoursText(member, zone) !== hoursText(member);
  const facts = [
    repeat && repeatLabel(repeat),
    trigger && triggerText(trigger),
    isElsewhere && `${hoursText(member, zone)} in ${zone}`,
    record?.recipe && `recipe ${record.recipe}`,
    record?.preset,
    priority && `priority ${priority}`,
    group === false && "kept apart",
    provider && `from ${provider.name}`,
    description,
  ];
  return facts.filter(Boolean).join(" · ");
}

function Times({ recorded, programme }: { recorded: Span[]; programme: Span }) {
  const text = recorded.map((part) => hoursText(part)).join(", ");
  return (
    <span className="timer-times">
      {hoursText(programme)}
      {text !== hoursText(programme) && <span className="faint">records {text}</span>}
    </span>
  );
}

function Clips({ entry }: Pick<Props, "entry">) {
  const clips = new Map(entry.members.flatMap(({ clips }) => clips).map((clip) => [clip.id, clip]));
  return [...clips.values()].map(({ id, path, start, seconds, bytes }) => (
    <p key={id} className="faint">
      <Link href={archiveAddress(entry.channel, start)} title={path}>
        {fileNameIn(path)}
      </Link>
      {` · ${formatTime(seconds, 0)} · ${bytesText(bytes)}`}
    </p>
  ));
}

/** A recording, and under it its timers if it has several. */
export function EntryRows({ entry, timers, chosen, onChoose, onOpen }: Props) {
  const { channel, title, state, parts, members, conflicts, expectedBytes } = entry;
  const isGroup = members.length > 1;
  const programme = { start: members[0].start, end: members.map(({ end }) => end).sort()[members.length - 1] };
  const note =
    entry.note ?? (conflicts.length > 0 && state === "waiting" ? `${conflictText(entry)} This one wins.` : undefined);

  function checkbox(label: string, ids: string[]) {
    const isChosen = ids.every((id) => chosen.has(id));
    return (
      <input
        type="checkbox"
        aria-label={`Select ${label}`}
        checked={isChosen}
        onChange={() => onChoose(ids, !isChosen)}
      />
    );
  }

  function about(member: MemberInfo): ReactNode {
    return (
      <p>
        <button type="button" className="timer-title" onClick={() => onOpen(member.timer, member.start)}>
          {member.title}
        </button>
        <span className="faint">{factsOf(timers.get(member.timer), member)}</span>
      </p>
    );
  }

  return (
    <li>
      <div className="timer-row">
        {checkbox(
          title,
          members.map(({ timer }) => timer),
        )}
        <time dateTime={programme.start}>{dayText(Date.parse(programme.start))}</time>
        <Times recorded={parts.length > 0 ? parts : [programme]} programme={programme} />
        <span className="timer-channel clipped">{channel}</span>
        <div className="timer-about">
          {isGroup ? (
            <p>
              <strong className="timer-title">{title}</strong>
              <span className="faint">one recording</span>
            </p>
          ) : (
            about(members[0])
          )}
          {note && <p className="faint">{note}</p>}
          <Clips entry={entry} />
        </div>
        <span className="timer-size faint">{expectedBytes !== undefined && `≈ ${bytesText(expectedBytes)}`}</span>
        <StateTag state={state} />
      </div>
      {isGroup &&
        members.map((member) => (
          <div key={member.timer + member.start} className="timer-row" data-member>
            {checkbox(member.title, [member.timer])}
            <Times recorded={[member]} programme={member} />
            <div className="timer-about">{about(member)}</div>
            {member.state !== state && <StateTag state={member.state} />}
          </div>
        ))}
    </li>
  );
}
