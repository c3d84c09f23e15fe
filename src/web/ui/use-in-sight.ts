import { useCallback, useState } from "react";

/** `ref` goes on the element. */
export function useInSight() {
  const [isInSight, setInSight] = useState(false);
  const ref = useCallback((element: Element | null) => {
    if (!element) return undefined;
    const observer = new IntersectionObserver((entries) => setInSight(!!entries.at(-1)?.isIntersecting));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return { isInSight, ref };
}
