import { TICKS_PER_SECOND } from "../../../broadcast/pes.ts";
import type { Unit } from "../../../broadcast/units.ts";
import type { Signal } from "../../../schedule/channels/status.ts";
import type { Layout } from "../layout.ts";
import { frameRate } from "../pace.ts";
import { TsJoiner } from "./joiner.ts";
import { type SettledSpan, serviceOf } from "./settling.ts";

export interface TsLayout extends Layout {
  /** Of pictures and sounds, by PID. */
  codecs: Map<number, string>;
}

function soundOf({ lead, firstSounds }: SettledSpan, before: Signal): Signal["sound"] {
  if (lead?.kind === "data") return undefined;
  const listed = lead && serviceOf(lead)?.find(({ kind }) => kind === "sound");
  const unit = firstSounds?.find(({ pid }) => pid === listed?.pid) ?? firstSounds?.[0];
  if (!unit) return before.sound ?? (listed && { codec: listed.codec });
  const { codec = unit.codec, sampleRate, channels } = unit.sound ?? {};
  return { codec, sampleRate, channels };
}

function pictureOf({ lead, frameTicks, firstSounds }: SettledSpan, before: Signal): Signal["picture"] {
  if (lead?.kind === "clock") {
    const listed = serviceOf(lead)?.find(({ kind }) => kind === "picture");
    return listed && { codec: listed.codec };
  }
  if (lead?.kind !== "picture") return undefined;
  const { width, height } = lead.size ?? before.picture ?? {};
  const measured = frameTicks && frameRate(frameTicks / TICKS_PER_SECOND);
  return { codec: lead.codec, width, height, fps: firstSounds ? measured : (before.picture?.fps ?? measured) };
}

function codecsOf(lead: Unit | undefined): Map<number, string> {
  const streams = lead?.tables.programs.flatMap((program) => program.streams) ?? [];
  const known = streams.length > 0 || !lead ? streams : [lead];
  return new Map(known.filter(({ kind }) => kind === "picture" || kind === "sound").map((s) => [s.pid, s.codec]));
}

/**
 * The layout from a span on, which is `before` where nothing has changed. Broadcasts change their size and add and
 * drop sounds in passing, so a file goes on unless a PID changes its codec, or all are new.
 */
export function tsLayout(span: SettledSpan, before?: TsLayout): TsLayout {
  const [sound, picture] = [soundOf(span, before?.signal ?? {}), pictureOf(span, before?.signal ?? {})];
  const { awaitsPicture } = span;
  const signal = { ...(sound && { sound }), ...(picture && !awaitsPicture && { picture }) };
  const codecs = codecsOf(span.lead);
  if (before && JSON.stringify([signal, ...codecs]) === JSON.stringify([before.signal, ...before.codecs]))
    return before;
  return {
    kind: "ts",
    extension: "ts",
    demuxer: "mpegts",
    signal,
    codecs,
    awaitsPicture,
    ticksPerSecond: TICKS_PER_SECOND,
    samplesOf: () => [],
    // The reader begins a piece wherever a file can begin.
    cut: () => undefined,
    continues(earlier) {
      if (earlier.kind !== "ts" || earlier.awaitsPicture !== awaitsPicture) return false;
      const old = (earlier as TsLayout).codecs;
      const shared = [...codecs].filter(([pid]) => old.has(pid));
      if (shared.length === 0) return old.size === 0 || codecs.size === 0;
      return shared.every(([pid, codec]) => old.get(pid) === codec);
    },
    joiner: () => new TsJoiner(),
  };
}
