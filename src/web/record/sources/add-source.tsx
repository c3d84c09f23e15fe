/** The ways to a new channel. */
import { useMutation } from "@tanstack/react-query";
import { AppWindow, AudioLines, Mic, Monitor, Tv, Video, X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type FormEvent, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import type { RecordSettings } from "../../../schedule/channels/settings.ts";
import { failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { newId } from "../../ui/new-id.ts";
import { tidy } from "../../ui/settings/bind.ts";
import { recordAddress } from "../address.ts";
import { BROWSER_KINDS, type BrowserKind } from "../browser/kinds.ts";
import { startSending } from "../browser/send.ts";
import { addChannel } from "../channels.ts";
import { attempt, closeDialog, seekTile } from "../desk.ts";
import { PurposePicker } from "../purpose-picker.tsx";
import { purposeOf } from "../purposes.ts";
import { DeviceOffers } from "./device-offers.tsx";
import { ImportList } from "./import-list.tsx";
import { Offer } from "./offer.tsx";
import "./sources.css";

const BROWSER_ICONS = { microphone: Mic, camera: Video, screen: Monitor, tab: AppWindow };

/** As a browser does, it takes `radio.example/live` for a web address. */
function withScheme(typed: string): string {
  return /^[\w-]+(\.[\w-]+)+\//.test(typed) || /^www\.[^:]+$/.test(typed) ? `http://${typed}` : typed;
}

/** The host, which holds no password. */
function nameFor(address: string): string {
  const whole = address.includes("://") ? address : `http://${address}`;
  return (URL.canParse(whole) && new URL(whole).hostname.replace(/^www\./, "")) || "Stream";
}

export function AddSource() {
  const [record, setRecord] = useState<RecordSettings>({});
  const { mutate, error, isPending } = useMutation({
    async mutationFn({ name, address }: { name: string; address: string }) {
      const channel = await addChannel(tidy({ name, address, favourite: true, record }));
      closeDialog();
      seekTile(channel.id);
      navigate(recordAddress(), { replace: true });
      void attempt(channel.id, () => startSending(channel));
    },
  });
  const add = (name: string, address: string) => isPending || mutate({ name, address });

  function addStream(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [name, address] = ["name", "address"].map((key) => String(form.get(key)).trim());
    add(name || nameFor(address), withScheme(address));
  }

  return (
    <div className="add-source">
      <section>
        <h2>What are you recording?</h2>
        <PurposePicker value={record} onChange={setRecord} />
        <p className="faint" aria-live="polite">
          {purposeOf(record)?.about}
        </p>
      </section>
      <DeviceOffers onChoose={({ name, address }) => add(name, address)} />
      <section>
        <h2>In this browser</h2>
        <div className="source-offers">
          {(Object.entries(BROWSER_KINDS) as [BrowserKind, string][]).map(([kind, title]) => (
            <Offer
              key={kind}
              icon={BROWSER_ICONS[kind]}
              title={title}
              onChoose={() => add(title, `browser:${kind}-${newId().slice(0, 6)}`)}
            />
          ))}
        </div>
      </section>
      <section>
        <h2>From the network</h2>
        <form className="row wraps" onSubmit={addStream}>
          <input
            type="text"
            name="address"
            aria-label="A stream's address"
            placeholder="https://…, rtsp://…, srt://… or host:port"
            autoComplete="off"
            spellCheck={false}
            required
          />
          <input type="text" name="name" aria-label="Name" placeholder="Name" autoComplete="off" size={12} />
          <button type="submit">Add</button>
          <ImportList onDone={closeDialog} />
        </form>
      </section>
      <section>
        <h2>To try it out</h2>
        <div className="source-offers">
          <Offer icon={AudioLines} title="Test tone" onChoose={() => add("Test tone", "test:tone")} />
          <Offer icon={Tv} title="Test picture" onChoose={() => add("Test picture", "test:picture")} />
        </div>
      </section>
      <FailureNote failure={error ? failureOf(error) : undefined} />
    </div>
  );
}

export function AddSourceDialog() {
  return (
    <Dialog.Root open onOpenChange={closeDialog} modal={false}>
      <Dialog.Portal>
        <Dialog.Content
          className="popup form-dialog"
          data-wide
          aria-describedby={undefined}
          onFocusOutside={(event) => event.preventDefault()}
        >
          <div className="row">
            <Dialog.Title className="grow">Add a source</Dialog.Title>
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" />
            </Dialog.Close>
          </div>
          <AddSource />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
