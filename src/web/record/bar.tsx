import { ArrowLeft, Eye, Keyboard, List, LockOpen, Plus } from "lucide-react";
import { Link } from "wouter";
import { useStore } from "zustand";
import { operator } from "../api.ts";
import { KeyedButton } from "../keys/keyed-button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { recordAddress } from "./address.ts";
import { useRecordDesk } from "./desk.ts";
import { takesOf, useStatus } from "./live/status.ts";
import { ViewOptions } from "./view-options.tsx";

const TIME_OF_DAY = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

function Readings() {
  const recorder = useStatus((status) => status.recorder);
  if (!recorder) return <span className="grow" />;
  const count = recorder.channels.filter((channel) =>
    takesOf(channel).some(({ state }) => state === "recording"),
  ).length;
  return (
    <span className="grow row faint record-readings">
      <title>{`${count > 0 ? "● " : ""}Record · Takeup`}</title>
      <time title="The server's clock">{TIME_OF_DAY.format(new Date(recorder.now))}</time>
      <span>CPU {Math.round(100 * recorder.cpuLoad)} %</span>
      {count > 0 && <span>{count} recording</span>}
    </span>
  );
}

export function Bar({ isLarge, hasChannels }: { isLarge: boolean; hasChannels: boolean }) {
  const showsStations = useRecordDesk((desk) => desk.showsStations);
  const isUnlocked = useStore(operator, ({ password }) => password !== undefined);
  return (
    <header className="screen-bar record-bar">
      {isLarge && (
        <Link href={recordAddress()} className="button quiet icon" aria-label="All tiles" title="All tiles">
          <ArrowLeft aria-hidden />
        </Link>
      )}
      <h1>Record</h1>
      <Readings />
      {isUnlocked && (
        <IconButton
          icon={LockOpen}
          label="Lock the recorder again"
          onClick={() => operator.setState({ password: undefined })}
        />
      )}
      {hasChannels && (
        <div className="row">
          <KeyedButton command="add">
            <Plus aria-hidden />
            Add a source
          </KeyedButton>
          <KeyedButton command="stations" aria-pressed={showsStations}>
            <List aria-hidden />
            All sources
          </KeyedButton>
          <Popup
            label="View"
            trigger={
              <button type="button">
                <Eye aria-hidden />
                View
              </button>
            }
          >
            <ViewOptions />
          </Popup>
          <KeyedButton command="keys" icon={Keyboard} />
        </div>
      )}
    </header>
  );
}
