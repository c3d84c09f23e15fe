import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { TakeStatus } from "../../../schedule/channels/status.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { instantText } from "../../ui/words.ts";
import { useRecordDesk } from "../desk.ts";
import { type HeardStatus, takesOf } from "../live/status.ts";
import { useView } from "../view.ts";
import { Counter } from "./counter.tsx";

function aboutTake({ file, format, bytes, seconds, fileSeconds, durationSeconds, until }: TakeStatus): string {
  // Some formats cannot survive a crash, so the file is written as another.
  const isConvertedLater = file && format && !file.endsWith(`.${format}`);
  const parts = [
    isConvertedLater ? `${format.toUpperCase()} when finished` : format?.toUpperCase(),
    bytes > 0 && bytesText(bytes),
    seconds - fileSeconds > 0.5 && `${formatTime(seconds, 0)} in all`,
    durationSeconds && `stops at ${formatTime(durationSeconds, 0)}`,
    until && `until ${instantText(until)}`,
  ];
  return parts.filter(Boolean).join(" · ");
}

/** The running time and the file, for each take that is under way. */
export function TakeLines({ channel, status }: { channel: string; status: HeardStatus | undefined }) {
  const countdown = useRecordDesk(({ notes }) => notes[channel]?.countdown);
  const fps = useView(({ countsFrames }) => (countsFrames ? status?.signal?.picture?.fps : undefined));
  const takes = takesOf(status);
  if (takes.length === 0) {
    return (
      <div className="row tile-take faint">
        {countdown ? (
          <span className="tile-counter" role="alert">
            Recording in {countdown}
          </span>
        ) : (
          <Counter seconds={0} sinceMs={undefined} fps={fps} />
        )}
      </div>
    );
  }
  return takes.map((take) => (
    <div key={take.id} className="row tile-take">
      <Counter
        key={take.file}
        fps={fps}
        seconds={take.fileSeconds}
        sinceMs={take.state === "recording" && status?.source === "open" ? status.heardAtMs : undefined}
      />
      <div className="grow">
        <p className="clipped" title={take.file}>
          {take.file ? fileNameIn(take.file) : take.title}
        </p>
        <p className="clipped faint">{aboutTake(take)}</p>
      </div>
    </div>
  ));
}
