import { watchPictures } from "../../capture/watch/pictures.ts";
import type { LiveNews } from "../../schedule/channels/status.ts";
import type { Desk } from "./desk/desk.ts";
import type { Recorder } from "./recorder.ts";

const STATUS_MS = 500;

export interface Wishes {
  /** Of channels. */
  levels: string[];
  pictures: string[];
  width: number;
  fps: number;
}

function watchDesk(desk: Desk, name: string, wishes: Wishes, tell: (news: LiveNews) => void): (() => void)[] {
  const { source, meter } = desk;
  const channel = desk.channel.id;
  const show = (jpeg: Buffer) => tell({ type: "picture", channel, jpegBase64: jpeg.toString("base64") });
  const ends = [source.hold()];
  if (wishes.levels.includes(name)) ends.push(meter.listen((levels) => tell({ type: "levels", channel, levels })));
  if (wishes.pictures.includes(name)) ends.push(source.attach((feed) => watchPictures(feed, wishes, show)));
  return ends;
}

/** Gives the way to stop. A channel that is not there, or a server that is not in charge, is waited for. */
export function watchLive(recorder: Recorder, wishes: Wishes, tell: (news: LiveNews) => void): () => void {
  const waiting = new Set([...wishes.levels, ...wishes.pictures]);
  const ends: (() => void)[] = [];
  function look(): void {
    for (const name of waiting) {
      const desk = recorder.findDesk(name);
      if (!desk) continue;
      waiting.delete(name);
      ends.push(...watchDesk(desk, name, wishes, tell));
    }
    tell({ type: "status", status: recorder.status() });
  }
  const lookSafely = () => recorder.safely(look);
  lookSafely();
  const timer = setInterval(lookSafely, STATUS_MS);
  ends.push(recorder.onChange(lookSafely), () => clearInterval(timer));
  return () => {
    for (const end of ends) end();
  };
}
