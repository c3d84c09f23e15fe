import type { Stretch } from "../../schedule/archive/stretches.ts";
import { isoOf } from "../../schedule/clock.ts";
import { api, failureOf } from "../api.ts";
import { KeyedButton } from "../keys/keyed-button.tsx";
import { type Command, type CommandNameIn, createKeymap, type Keys } from "../keys/keymap.ts";
import { toggleFullScreen } from "../ui/full-screen.ts";
import { type Desk, setPoint, useHabits } from "./desk.ts";
import type { Player } from "./player/player.ts";
import { zoomed } from "./timeline/view.ts";
import { dayOf, daysOn } from "./times.ts";

interface Target {
  desk: Desk;
  player: Player;
}

const FASTEST = 256;
const JUMP_MS = 10_000;
/** So soon after a clip's start, going back means the clip before. */
const JUST_BEGUN_MS = 1500;

function onPlayer(label: string, keys: string[], run: (player: Player) => void, repeats = false): Command<Target> {
  return { label, keys, repeats, run: ({ player }) => run(player) };
}

function jump(label: string, keys: string[], byMs: () => number): Command<Target> {
  return onPlayer(label, keys, (player) => player.go(player.state.atMs + byMs()), true);
}

/** Each press doubles the speed. */
function shuttle(player: Player, direction: number): void {
  const speed = player.state.rate * direction;
  player.setRate(direction * (speed > 0 ? Math.min(FASTEST, 2 * speed) : 1));
}

function toClip(player: Player, choose: (starts: number[], atMs: number) => number | undefined): void {
  const { atMs } = player.state;
  player.goWhere(atMs, (line: Stretch[]) =>
    choose(
      line.map(({ startMs }) => startMs),
      atMs,
    ),
  );
}

function toDay(player: Player, days: number): void {
  player.go(daysOn(player.state.atMs, days, player.state.channel.zone));
}

function zoom({ desk, player }: Target, factor: number): void {
  const [{ view }, { atMs, channel }] = [desk.getState(), player.state];
  if (view) desk.setState({ view: zoomed(view, factor, atMs, dayOf(atMs, channel.zone)) });
}

async function grab({ desk, player }: Target): Promise<void> {
  const { channel, atMs } = player.state;
  const notice = await api<{ path: string }>("/archive/snapshot", {
    body: { channel: channel.name, at: isoOf(atMs) },
  }).then(
    ({ path }) => `Saved as ${path}`,
    (error) => failureOf(error).message,
  );
  desk.setState({ notice });
}

function fillScreen({ video }: Player): void {
  void toggleFullScreen(video.closest("section"));
}

const skipMs = () => useHabits.getState().skipMinutes * 60_000;

const PLAYING = {
  play: onPlayer("Play or pause", ["Space"], (player) => player.setRate(player.state.rate === 0 ? 1 : 0)),
  stop: onPlayer("Stop", ["K"], (player) => player.setRate(0)),
  backward: onPlayer("Backwards, faster each time", ["J"], (player) => shuttle(player, -1)),
  forward: onPlayer("Forwards, faster each time", ["L"], (player) => shuttle(player, 1)),
  slowBackward: onPlayer("Slowly backwards", ["Shift+J"], (player) => player.setRate(-0.25)),
  slowForward: onPlayer("Slowly forwards", ["Shift+L"], (player) => player.setRate(0.25)),
  mute: onPlayer("Mute", ["M"], (player) => player.mute(!player.state.isMuted)),
  fullScreen: onPlayer("Full screen", ["F"], fillScreen),
  grab: { label: "Save this frame", keys: ["S"], run: grab },
};

const MOVING = {
  stepBack: onPlayer("A frame back", [","], (player) => player.step(-1), true),
  step: onPlayer("A frame on", ["."], (player) => player.step(1), true),
  jumpBack: jump("Ten seconds back", ["Left"], () => -JUMP_MS),
  jump: jump("Ten seconds on", ["Right"], () => JUMP_MS),
  skipBack: jump("Skip back", ["Shift+Left"], () => -skipMs()),
  skip: jump("Skip on", ["Shift+Right"], skipMs),
  previousClip: onPlayer("To the clip's start, or the one before", ["Up", "Home"], (player) =>
    toClip(player, (starts, atMs) => starts.findLast((ms) => ms < atMs - JUST_BEGUN_MS) ?? starts.at(0)),
  ),
  nextClip: onPlayer("To the next clip", ["Down"], (player) =>
    toClip(player, (starts, atMs) => starts.find((ms) => ms > atMs)),
  ),
  live: onPlayer("Play the latest", ["End"], (player) => player.goLive()),
  previousDay: onPlayer("The day before", ["PageUp"], (player) => toDay(player, -1)),
  nextDay: onPlayer("The day after", ["PageDown"], (player) => toDay(player, 1)),
  goTo: onPlayer("Go to a time", ["G"], ({ video }) =>
    video.closest("section")?.querySelector<HTMLElement>(".archive-position")?.focus(),
  ),
};

const RANGE = {
  markIn: {
    label: "Set the in point",
    keys: ["I"],
    run: ({ desk, player }) => setPoint(desk, "inMs", player.state.atMs),
  },
  markOut: {
    label: "Set the out point",
    keys: ["O"],
    run: ({ desk, player }) => setPoint(desk, "outMs", player.state.atMs),
  },
  clearRange: {
    label: "Clear both points",
    keys: ["X"],
    run: ({ desk }) => desk.setState({ inMs: undefined, outMs: undefined }),
  },
  export: { label: "Export", keys: ["E"], run: ({ desk }) => desk.setState({ window: "export" }) },
} satisfies Record<string, Command<Target>>;

const VIEWING = {
  zoomIn: { label: "Zoom in", keys: ["+", "="], repeats: true, run: (target) => zoom(target, 0.5) },
  zoomOut: { label: "Zoom out", keys: ["-"], repeats: true, run: (target) => zoom(target, 2) },
  wholeDay: { label: "Show the whole day", keys: ["0"], run: (target) => zoom(target, Infinity) },
  keys: { label: "Keys", keys: ["?"], run: ({ desk }) => desk.setState({ window: "keys" }) },
} satisfies Record<string, Command<Target>>;

const GROUPS = { Playing: [PLAYING], Moving: [MOVING], Range: [RANGE], View: [VIEWING] };
const keymap = createKeymap<Target>("takeup-archive-keys", GROUPS);

export const CommandButton = KeyedButton<CommandNameIn<typeof GROUPS>>;

export function keysOf(desk: Desk, player: Player): Keys {
  return { keymap, run: (name) => void keymap.commands[name].run({ desk, player }) };
}
