import { useQuery } from "@tanstack/react-query";
import { Plus, Power, SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { useSearchParams } from "wouter";
import type { Period } from "../../schedule/timers/period.ts";
import { useWrite } from "../shell/use-write.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { RULES, TIMERS } from "./data.ts";
import { FileMenu } from "./file-menu.tsx";
import { RulesWindow } from "./form/rules-window.tsx";
import { TimerWindow } from "./form/timer-window.tsx";
import { TimerList } from "./list/list.tsx";
import { TriggerLights } from "./triggers.tsx";
import { Week } from "./week/week.tsx";
import "./timers.css";

const VIEWS = { coming: "Coming", week: "Week", past: "Past", deleted: "Deleted" };

/** A timer and the start of the time at which it was opened, or the times for a new one. */
type Opened = { id: string; start: string } | { times?: Period };

export function Timers() {
  const [search, setSearch] = useSearchParams();
  const view = (Object.keys(VIEWS) as (keyof typeof VIEWS)[]).find((name) => name === search.get("view")) ?? "coming";
  const { data: timers = [] } = useQuery(TIMERS);
  const { data: rules } = useQuery(RULES);
  const { write, failure } = useWrite("timers");
  const [opened, open] = useState<Opened | "rules">();
  const close = () => open(undefined);
  const onOpen = (id: string, start: string) => open({ id, start });

  function openWindow() {
    if (opened === undefined) return null;
    if (opened === "rules") return rules && <RulesWindow rules={rules} onClose={close} />;
    if (!("id" in opened)) return <TimerWindow key={opened.times?.startMs} times={opened.times} onClose={close} />;
    const timer = timers.find(({ id }) => id === opened.id);
    return timer && <TimerWindow key={timer.id + opened.start} timer={timer} at={opened.start} onClose={close} />;
  }

  return (
    <>
      <title>Timers · Takeup</title>
      <header className="screen-bar timers-bar">
        <h1>Timers</h1>
        <div className="row grow">
          {Object.entries(VIEWS).map(([name, title]) => (
            <button
              key={name}
              type="button"
              className="quiet"
              aria-pressed={name === view}
              onClick={() => setSearch({ view: name })}
            >
              {title}
            </button>
          ))}
        </div>
        <TriggerLights />
        {rules?.armed && (
          <button
            type="button"
            title="Keep all timers from recording"
            onClick={() => write("PATCH", "/timers/rules", { armed: false })}
          >
            <Power aria-hidden />
            Disarm
          </button>
        )}
        <button type="button" title="Padding, merging and keeping" onClick={() => open("rules")}>
          <SlidersHorizontal aria-hidden />
          Rules
        </button>
        <FileMenu />
        <button type="button" className="primary" onClick={() => open({})}>
          <Plus aria-hidden />
          Add timer
        </button>
      </header>
      {rules?.armed === false && (
        <div className="connection-notice row" role="alert">
          <p className="grow">The timers are disarmed, so none of them records.</p>
          <button type="button" onClick={() => write("PATCH", "/timers/rules", { armed: true })}>
            <Power aria-hidden />
            Arm
          </button>
        </div>
      )}
      <FailureNote failure={failure} />
      {view === "week" ? (
        <Week onOpen={onOpen} onAdd={(times) => open({ times })} />
      ) : (
        <TimerList key={view} list={view} timers={timers} onOpen={onOpen} onAdd={() => open({})} />
      )}
      {openWindow()}
    </>
  );
}
