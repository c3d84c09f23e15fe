import { useQuery } from "@tanstack/react-query";
import { navigate } from "wouter/use-browser-location";
import { recordAddress } from "../../record/address.ts";
import { browserKindOf } from "../../record/browser/kinds.ts";
import { addChannel, CHANNELS } from "../../record/channels.ts";
import { isSoundDevice, useDevices } from "../../record/sources/devices.ts";
import { newId } from "../../ui/new-id.ts";
import { useProjectSession } from "../session.ts";

const MICROPHONE = { name: "This browser's microphone", address: "browser:microphone" };
const OTHER = "other";

interface Props {
  label: string;
  channel: string | undefined;
  disabled: boolean;
  onChoose(channel: string): void;
}

/** The recorder's channels, and the sources that become one when they are chosen. */
export function InputChoice({ label, channel, disabled, onChoose }: Props) {
  const { refuse } = useProjectSession();
  const { data: channels = [] } = useQuery(CHANNELS);
  const { data: devices = [] } = useDevices();
  const hasMicrophone = channels.some(({ address }) => browserKindOf(address) === "microphone");
  const offers = [...(hasMicrophone ? [] : [MICROPHONE]), ...devices.filter(isSoundDevice)].filter(
    (offer) => !channels.some(({ address }) => address === offer.address),
  );

  async function choose(value: string): Promise<void> {
    if (value === OTHER) return navigate(recordAddress());
    const offer = offers.find(({ address }) => address === value);
    if (!offer) return onChoose(value);
    const { name, address } =
      offer === MICROPHONE ? { name: "Microphone", address: `${offer.address}-${newId().slice(0, 6)}` } : offer;
    onChoose((await addChannel({ name, address })).id);
  }

  return (
    <select
      aria-label={label}
      disabled={disabled}
      value={channels.some(({ id }) => id === channel) ? channel : ""}
      onChange={({ target }) => choose(target.value).catch(refuse)}
    >
      <option value="" disabled>
        Choose an input
      </option>
      {channels.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
      {offers.map(({ name, address }) => (
        <option key={address} value={address}>
          {name}
        </option>
      ))}
      <option value={OTHER}>Add a stream or another source…</option>
    </select>
  );
}
