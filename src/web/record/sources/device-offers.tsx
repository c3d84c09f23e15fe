import { useMutation } from "@tanstack/react-query";
import { Mic, Monitor, RefreshCw, Speaker, Video } from "lucide-react";
import type { Device } from "../../../schedule/channels/device.ts";
import { adviseLevel } from "../../../schedule/channels/level-advice.ts";
import type { InputLevel } from "../../../schedule/channels/orders.ts";
import { api, failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { decibelText } from "../../ui/words.ts";
import { isSoundDevice, useDevices } from "./devices.ts";
import { Offer } from "./offer.tsx";

const ICONS = { sound: Mic, system: Speaker, camera: Video, screen: Monitor, test: Mic };

function levelText({ peakDb, trouble }: InputLevel): string {
  if (peakDb === undefined) return trouble?.message ?? "Cannot be heard";
  return adviseLevel(peakDb).zone === "silent" ? "Silent" : `Signal at ${decibelText(peakDb)} dBFS`;
}

/** The server's devices. After the input finder has listened, the loudest comes first. */
export function DeviceOffers({ onChoose }: { onChoose(device: Device): void }) {
  const { data, error, isFetching, refetch } = useDevices();
  const finder = useMutation({ mutationFn: () => api<InputLevel[]>("/devices/levels", { body: {} }) });
  const levelOf = ({ address }: Device) => finder.data?.find((level) => level.address === address);
  const loudness = (device: Device) => levelOf(device)?.peakDb ?? -1000;
  const devices = (data ?? []).filter(({ kind }) => kind !== "test").toSorted((a, b) => loudness(b) - loudness(a));
  const failure = error ?? finder.error;
  return (
    <section>
      <header className="row">
        <h2 className="grow">On the machine that runs Takeup</h2>
        {devices.some(isSoundDevice) && (
          <button
            type="button"
            title="Play something first"
            disabled={finder.isPending}
            onClick={() => finder.mutate()}
          >
            {finder.isPending ? "Listening…" : "Find the input with a signal"}
          </button>
        )}
        <IconButton icon={RefreshCw} label="Look for devices again" disabled={isFetching} onClick={() => refetch()} />
      </header>
      {devices.length === 0 && (
        <p className="faint">{isFetching ? "Looking for devices…" : "No sound card, camera or screen was found."}</p>
      )}
      <div className="source-offers">
        {devices.map((device) => {
          const level = levelOf(device);
          return (
            <Offer key={device.address} icon={ICONS[device.kind]} title={device.name} onChoose={() => onChoose(device)}>
              {level
                ? levelText(level)
                : device.kind === "system"
                  ? "What it plays"
                  : device.isDefault && "The usual one"}
            </Offer>
          );
        })}
      </div>
      <FailureNote failure={failure ? failureOf(failure) : undefined} />
    </section>
  );
}
