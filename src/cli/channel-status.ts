/** The recorder's status in words. */
import { bytesText, plural } from "../amounts.ts";
import { formatTime } from "../dsp/time.ts";
import type { Channel } from "../schedule/channels/channel.ts";
import type { ChannelStatus, RecorderStatus, Signal, TakeStatus } from "../schedule/channels/status.ts";
import { clockText, localText } from "../schedule/clock.ts";
import { table } from "./table.ts";

const SOURCE_WORDS = {
  closed: "stopped",
  opening: "opening",
  open: "stopped, and open",
  lost: "lost",
  failed: "failed",
};

function joined(parts: unknown[], between = ", "): string {
  return parts.filter(Boolean).join(between);
}

function stateText({ takes, source, isOnStandby }: ChannelStatus): string {
  if (takes.length === 0) return isOnStandby && source === "open" ? "on standby" : SOURCE_WORDS[source];
  const isAway = source === "lost" || source === "failed";
  return joined([...new Set(takes.map(({ state }) => state)), isAway && "without its source"]);
}

function takeText({ seconds, durationSeconds, bytes, file }: TakeStatus): string {
  const length = joined([formatTime(seconds, 1), durationSeconds && formatTime(durationSeconds, 1)], " of ");
  return joined([length, bytesText(bytes), file]);
}

function nextText({ next }: ChannelStatus): string | undefined {
  return next && `${next.title}, ${clockText(Date.parse(next.start))}`;
}

function signalText({ sound, picture }: Signal = {}): string {
  const { codec, width, height, fps, fieldOrder } = picture ?? {};
  const seen = joined([codec, width && `${width}x${height}`, fps && `${Number(fps.toFixed(2))} fps`, fieldOrder], " ");
  const heard = sound && [
    sound.codec,
    sound.sampleRate && `${sound.sampleRate} Hz`,
    sound.channels && `${sound.channels} ch`,
  ];
  return joined([seen, heard && joined(heard, " ")]);
}

export function describeChannel(status: ChannelStatus, name: string): string {
  const { takes, trouble, folders, outputs, secondsLeft, droppedFrames, silentSince } = status;
  const rows: [string, string | undefined][] = [
    ["Trouble", trouble && joined([trouble.message, trouble.cure], " ")],
    ["Source", signalText(status.signal)],
    ["Playing", status.title],
    ...takes.map((take): [string, string] => [`Take ${take.id}`, takeText(take)]),
    ["Silent since", silentSince && localText(Date.parse(silentSince))],
    ["Dropped", droppedFrames > 0 ? `${droppedFrames}` : undefined],
    ...folders.map(({ path, freeBytes }): [string, string] => ["Folder", `${path}, ${bytesText(freeBytes)} free`]),
    ["Room for", secondsLeft === undefined ? undefined : formatTime(secondsLeft, 0)],
    ...outputs.map(({ state, trouble }, n): [string, string] => [`Output ${n + 1}`, joined([state, trouble?.message])]),
    ["Next", nextText(status)],
  ];
  return `${name}: ${stateText(status)}\n${table(rows.flatMap(([label, text]) => (text ? [[label, text]] : [])))}`;
}

export function describeRecorder(
  { channels: statuses, warnings, isInCharge }: RecorderStatus,
  channels: Channel[],
): string {
  if (!isInCharge) return "Another server does the recording for this library.";
  const rows = statuses.map((status) => [
    channels.find(({ id }) => id === status.channel)?.name ?? status.channel,
    stateText(status),
    joined([status.trouble?.message, ...status.takes.map(takeText), status.next && `next: ${nextText(status)}`], "; "),
  ]);
  const others = channels.length - statuses.length;
  const rest = plural(others, "channel is closed.", "channels are closed.");
  const empty = "There is no channel yet. `takeup sources add` makes one.";
  const lines = [table(rows), others > 0 && rest, channels.length === 0 && empty];
  return joined([...lines, ...warnings.map((warning) => `Warning: ${warning}`)], "\n");
}
