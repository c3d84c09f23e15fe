import { ArrowLeftToLine, ArrowRightToLine, Download, MoveHorizontal, X, ZoomIn, ZoomOut } from "lucide-react";
import { useStore } from "zustand";
import { formatTime } from "../../../dsp/time.ts";
import { CommandButton } from "../commands.ts";
import { type Desk, setPoint } from "../desk.ts";
import { TimeField } from "../time-field.tsx";

export function RangeBar({ desk, nearMs, zone }: { desk: Desk; nearMs: number; zone: string }) {
  const { inMs, outMs } = useStore(desk);
  const point = (key: "inMs" | "outMs") => ({
    nearMs,
    zone,
    onTime: (ms: number) => setPoint(desk, key, ms),
    onClear: () => setPoint(desk, key, undefined),
  });
  return (
    <div className="archive-range-bar row">
      <div className="row">
        <CommandButton command="markIn" icon={ArrowLeftToLine} />
        <TimeField label="In point" placeholder="In" ms={inMs} {...point("inMs")} />
        <TimeField label="Out point" placeholder="Out" ms={outMs} {...point("outMs")} />
        <CommandButton command="markOut" icon={ArrowRightToLine} />
        <CommandButton command="clearRange" icon={X} disabled={(inMs ?? outMs) === undefined} />
      </div>
      <CommandButton command="export">
        <Download aria-hidden />
        Export
      </CommandButton>
      <span className="faint grow">
        {inMs !== undefined && outMs !== undefined && formatTime((outMs - inMs) / 1000, 2)}
      </span>
      <div className="row">
        <CommandButton command="zoomOut" icon={ZoomOut} />
        <CommandButton command="zoomIn" icon={ZoomIn} />
        <CommandButton command="wholeDay" icon={MoveHorizontal} />
      </div>
    </div>
  );
}
