import { gainToDb } from "../../../dsp/decibels.ts";
import { TakeupError } from "../../../errors.ts";
import { MASTER } from "../../../timeline/automation/lane.ts";
import { openClipSound } from "../../../timeline/mix/clip-sound.ts";
import { mixFrames } from "../../../timeline/mix/heard.ts";
import { byId } from "../../../timeline/project/measure.ts";
import type { Project } from "../../../timeline/project/project.ts";
import { firstFailure, NO_WORKER } from "../../audio/failures.ts";
import { openOutput } from "../../audio/output.ts";
import { createPlayer, SILENT } from "../../audio/player.ts";
import { onServerEvent } from "../../shell/events.ts";
import type { MixSound, ProjectSession } from "../session.ts";
import { ENDLESS_FRAMES, type FromMixer, type Measured, type ToMixer, USUAL_SIDE } from "./messages.ts";
import { openMedia } from "./open-media.ts";
import { patchBetween } from "./patch.ts";
import { TrackLevels } from "./track-levels.ts";

const formatOf = ({ sampleRate, channels }: Project) => ({ sampleRate, channels, frames: ENDLESS_FRAMES });

/** Plays what the document says is heard. */
export function openMixSound(id: string, document: ProjectSession["document"]): MixSound {
  const heard = () => document.getState().heard;
  const worker = new Worker(new URL("./mix.worker.ts", import.meta.url), { type: "module" });
  const post = (message: ToMixer, ...moved: Transferable[]) => worker.postMessage(message, moved);
  const failureIn = firstFailure((failure) => player.setState({ failure }));
  const feed = (port: MessagePort) => post({ type: "deck", port }, port);
  const transport = createPlayer(
    formatOf(heard()),
    (onReport) => openOutput(formatOf(heard()), feed, onReport),
    failureIn("output"),
  );
  const { player } = transport;
  const levels = new TrackLevels();
  let group: string | undefined;
  let auditions = 0;
  let isAuditioning = false;
  let recorded: readonly string[] = [];

  worker.onerror = () => failureIn("worker")(NO_WORKER);
  worker.onmessage = ({ data }: MessageEvent<FromMixer>) => {
    if (data.type === "levels") levels.add(data.page, data.levels);
    else if (data.type === "slots") player.setState({ slots: data.slots });
    else failureIn(data.part)(data.failure);
  };

  function markEnd(): void {
    const project = heard();
    const track = project.tracks.find((one) => group !== undefined && one.group === group);
    transport.stopAt(recorded.length > 0 ? Infinity : mixFrames(project, track) / project.sampleRate);
  }

  function playAsUsual(): void {
    isAuditioning = false;
    post({ type: "programme", programme: { side: USUAL_SIDE, only: group === undefined ? undefined : { group } } });
  }

  function follow(project: Project, before?: Project): void {
    const isReshaped = before && (before.sampleRate !== project.sampleRate || before.channels !== project.channels);
    post({ type: "project", id, patch: patchBetween(before, project) });
    if (isReshaped) transport.reformat(formatOf(project));
    markEnd();
  }

  function renew(): void {
    const [before, project] = [sent, heard()];
    const others = () => project.clips.filter(({ track }) => !recorded.includes(track));
    sent = recorded.length > 0 ? { ...project, clips: others() } : project;
    if (sent !== before) follow(sent, before);
  }

  let sent = heard();
  follow(sent);
  const subscriptions = [
    document.subscribe(renew),
    player.subscribe(({ isPlaying }, before) => isPlaying && !before.isPlaying && post({ type: "look-again" })),
    onServerEvent((event) => event.type === "job" && event.job.state === "done" && post({ type: "look-again" })),
  ];

  return {
    player,
    slots: player,
    preload: transport.preload,
    trackLevels(track) {
      const { sampleRate, channels } = heard();
      if (track === MASTER) return player.getState().levels();
      const found = transport.isSounding() && levels.at(track, player.getState().position() * sampleRate, sampleRate);
      return found || Array(channels).fill(SILENT);
    },
    audition({ start, end }, only) {
      const { sampleRate, clips } = heard();
      const side = `audition ${++auditions}`;
      const isElsewhere = only && "clip" in only && !clips.some((clip) => clip.id === only.clip.id);
      const excerpt = { start: start / sampleRate, end: end / sampleRate, side, isElsewhere, onEnd: playAsUsual };
      if (!transport.playOnce(excerpt)) return;
      isAuditioning = true;
      post({ type: "programme", programme: { side, only } });
    },
    listenTo(chosen) {
      group = chosen;
      markEnd();
      if (!isAuditioning) playAsUsual();
    },
    recordOn(tracks) {
      recorded = tracks;
      transport.hold(tracks.length > 0);
      renew();
    },
    async clipSound(clip) {
      const { media, tracks, sampleRate } = heard();
      const { channels } = byId(tracks, clip.track, "track");
      return openClipSound(clip, byId(media, clip.media, "media"), { sampleRate, channels }, { open: openMedia });
    },
    async passagePeakDb() {
      const passage = transport.passage();
      if (!passage) throw new TakeupError("Nothing has been played yet.", { cure: "Play the loudest passage first." });
      const [start, end] = [passage.start, passage.end].map((seconds) => Math.round(seconds * heard().sampleRate));
      const { port1, port2 } = new MessageChannel();
      post({ type: "measure", range: { start, end }, answer: port2 }, port2);
      const { data } = await new Promise<MessageEvent<Measured>>((resolve) => {
        port1.onmessage = resolve;
      });
      port1.close();
      if ("failure" in data) throw new TakeupError(data.failure.message, { cure: data.failure.cure });
      return gainToDb(data.peak);
    },
    close() {
      for (const unsubscribe of subscriptions) unsubscribe();
      transport.close();
      worker.terminate();
    },
  };
}
