import { useEffect, useEffectEvent, useRef } from "react";
import { useLocation, useSearch } from "wouter";
import type { ArchivedChannel } from "../../schedule/archive/records.ts";
import { isoOf, parseClockTime } from "../../schedule/clock.ts";
import { archiveAddress } from "./address.ts";
import { goToLatest } from "./bar.tsx";
import type { Desk } from "./desk.ts";

const WRITE_MS = 1000;

export function latestOf(channels: ArchivedChannel[]): ArchivedChannel {
  return channels.reduce((latest, channel) => (channel.end > latest.end ? channel : latest));
}

/** Goes where the address says, and keeps it saying where the player is, so that it can be passed on. */
export function useAddress(desk: Desk, channels: ArchivedChannel[]): void {
  const [search, [, navigate]] = [useSearch(), useLocation()];
  const written = useRef<string>(undefined);

  const follow = useEffectEvent(() => {
    const query = new URLSearchParams(location.search);
    const [name, at] = [query.get("channel"), query.get("at")];
    const named = channels.find((channel) => channel.name.toLowerCase() === name?.toLowerCase());
    const channel = channels.find((one) => one.name === name) ?? named ?? latestOf(channels);
    const { first } = desk.getState();
    first.tune(channel, Date.parse(channel.end) - 1);
    desk.setState({ notice: name && !named ? `${name} has nothing in the archive yet.` : undefined });
    try {
      // A plus sign that was not escaped arrives as a space.
      if (at) return first.go(parseClockTime(at.replace(/(?<=:\d\d(\.\d+)?) (?=\d)/, "+"), channel.zone));
    } catch {
      desk.setState({ notice: `"${at}" is not a date and time.` });
    }
    goToLatest(first, channel);
  });

  useEffect(() => {
    if (search !== undefined && location.search !== written.current) follow();
  }, [search]);

  useEffect(() => {
    const timer = setInterval(() => {
      const { channel, atMs } = desk.getState().first.state;
      const address = archiveAddress(channel.name, isoOf(atMs));
      const wanted = address.slice(address.indexOf("?"));
      if (wanted === location.search) return;
      written.current = wanted;
      navigate(address, { replace: true });
    }, WRITE_MS);
    return () => clearInterval(timer);
  }, [desk, navigate]);
}
