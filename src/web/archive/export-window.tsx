import { FolderArchive } from "lucide-react";
import { useState } from "react";
import { create, useStore } from "zustand";
import { persist } from "zustand/middleware";
import { formatTime } from "../../dsp/time.ts";
import type { ExcerptOrder } from "../../schedule/archive/records.ts";
import { isoOf, MINUTE_MS } from "../../schedule/clock.ts";
import type { JobInfo } from "../../server/api.ts";
import { JobOutput } from "../jobs/job-output.tsx";
import { JobProgress } from "../jobs/job-progress.tsx";
import { finishJob } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { PresetForm } from "../record/settings/preset-form.tsx";
import { FailureNote } from "../ui/failure-note.tsx";
import { FormWindow } from "../ui/form-window.tsx";
import { ChoiceSetting, SwitchSetting } from "../ui/settings/chosen.tsx";
import { SettingGroup } from "../ui/settings/row.tsx";
import type { Desk } from "./desk.ts";
import { useClips } from "./queries.ts";
import { TimeField } from "./time-field.tsx";
import { dayOf } from "./times.ts";

type Choices = Pick<ExcerptOrder, "preset" | "encoding" | "gaps" | "picture">;

const GAPS = [
  ["close", "Left out"],
  ["fill", "Filled with silence and black"],
] as const;

const useChoices = create(persist((): { choices: Choices } => ({ choices: {} }), { name: "takeup-archive-export" }));

/** A point that is not set is the start or the end of the clip under the player, or else a minute from the other. */
export function ExportWindow({ desk, onClose }: { desk: Desk; onClose(): void }) {
  const { first, inMs, outMs } = useStore(desk);
  const [{ channel, stretch, atMs }] = useState(first.state);
  // One that is being recorded has grown since the player came to it.
  const clip = useClips(channel.name, dayOf(atMs, channel.zone)).data?.find(({ id }) => id === stretch?.clip.id);
  const [startMs, endMs] = clip ? [Date.parse(clip.start), Date.parse(clip.end)] : [atMs, atMs];
  const fromMs = inMs ?? (outMs !== undefined && outMs <= startMs ? outMs - MINUTE_MS : startMs);
  const toMs = outMs ?? (endMs > fromMs ? endMs : fromMs + MINUTE_MS);
  const { choices } = useChoices();
  const choose = (choices: Choices) => useChoices.setState({ choices });
  const job = useJob<JobInfo>();
  const range = { channel: channel.name, from: isoOf(fromMs), to: isoOf(toMs) };
  const hasPicture = !stretch || stretch.clip.signal.picture !== undefined;
  const times = { nearMs: atMs, zone: channel.zone };

  function submit() {
    if (job.isRunning) job.cancel();
    else
      void job.start((watch) =>
        finishJob({ kind: "excerpt", ...range, ...choices, picture: hasPicture ? choices.picture : undefined }, watch),
      );
    return false;
  }

  const zip = toMs > fromMs && (
    <a
      className="button quiet"
      href={`/api/archive/zip?${new URLSearchParams(range)}`}
      title="The whole files that reach into the range"
      download
    >
      <FolderArchive aria-hidden />
      Clips as a ZIP
    </a>
  );
  return (
    <FormWindow
      title={`Export from ${channel.name}`}
      action={job.isRunning ? "Stop" : "Start export"}
      onSubmit={submit}
      onClose={onClose}
      buttons={zip}
      hasStarted={job.isRunning || job.result !== undefined}
      isWide
      isSticky
    >
      <SettingGroup
        label="Range"
        hint={toMs > fromMs ? formatTime((toMs - fromMs) / 1000, 2) : "It must end after it begins."}
      >
        <div className="row">
          <TimeField label="From" ms={fromMs} {...times} onTime={(ms) => desk.setState({ inMs: ms, outMs: toMs })} />
          to
          <TimeField label="To" ms={toMs} {...times} onTime={(ms) => desk.setState({ inMs: fromMs, outMs: ms })} />
        </div>
      </SettingGroup>
      <ChoiceSetting
        label="Gaps are"
        options={GAPS}
        value={choices.gaps ?? "close"}
        onChange={(gaps) => choose({ ...choices, gaps })}
      />
      {hasPicture && (
        <SwitchSetting
          label="With the picture"
          usual
          value={choices.picture}
          onChange={(picture) => choose({ ...choices, picture })}
        />
      )}
      <PresetForm value={choices} onChange={choose} hasPicture={hasPicture && choices.picture !== false} />
      {job.isRunning && <JobProgress progress={job.progress} />}
      {job.isRunning && <p className="faint">It goes on if you close this, and is then found under Jobs.</p>}
      <FailureNote failure={job.failure} />
      {job.result && <JobOutput job={job.result} />}
    </FormWindow>
  );
}
