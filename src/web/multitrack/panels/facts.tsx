import { Fragment, type ReactNode } from "react";
import { bytesText } from "../../../amounts.ts";
import { lengthIn } from "../../../timeline/clock/units.ts";
import type { Media, Project } from "../../../timeline/project/project.ts";
import { titleOf } from "../../ui/param-scale.ts";
import { soundText } from "../../ui/words.ts";
import { useProject } from "../session.ts";

/** Titled after their keys. Those that are not known are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl className="facts">
      {Object.entries(facts)
        .filter(([, fact]) => fact)
        .map(([name, fact]) => (
          <Fragment key={name}>
            <dt>{titleOf(name)}</dt>
            <dd>{fact}</dd>
          </Fragment>
        ))}
    </dl>
  );
}

/** A time of day, at which something was recorded. */
export function recordedText(seconds: number, base: Pick<Project, "sampleRate" | "clock">): string {
  return lengthIn("subframes", seconds, base);
}

function keptAs({ generator, recording, details }: Media): string {
  if (generator) return "Generated";
  if (!recording) return "Missing";
  return details?.folder ? "Linked" : "Imported";
}

export function MediaFacts({ media }: { media: Media }) {
  const clock = useProject((project) => project.clock);
  const { name, sampleRate, frames, bytes, origin, details } = media;
  const facts = {
    name,
    sound: soundText(media),
    samples: frames.toLocaleString("en"),
    timecode: origin !== undefined && recordedText(origin / sampleRate, { sampleRate, clock }),
    source: keptAs(media),
    size: bytes !== undefined && <span title={`${bytes} bytes`}>{bytesText(bytes)}</span>,
    ...details,
  };
  return (
    <details className="panel-section">
      <summary>
        <h2>About the media</h2>
      </summary>
      <Facts facts={facts} />
    </details>
  );
}
