import { Play } from "lucide-react";
import { useEffect, useState } from "react";
import { useInSight } from "../../ui/use-in-sight.ts";

/** One is fetched at a time. A browser has six connections to a server, and the player must find one free. */
let queue: Promise<unknown> = Promise.resolve();

export function Thumbnail({ clip }: { clip: string }) {
  const { isInSight, ref } = useInSight();
  const [isFetched, setFetched] = useState(false);
  const address = `/api/clips/${clip}/still?height=90`;

  useEffect(() => {
    if (!isInSight || isFetched) return undefined;
    const stopper = new AbortController();
    async function fetchIntoCache() {
      const response = await fetch(address, { signal: stopper.signal, priority: "low" });
      await response.blob();
      setFetched(response.ok);
    }
    // The icon stays in place of a picture that cannot be had.
    queue = queue.then(fetchIntoCache).catch(() => {});
    return () => stopper.abort();
  }, [address, isInSight, isFetched]);

  return isFetched ? <img src={address} alt="" /> : <Play ref={ref} aria-hidden />;
}
