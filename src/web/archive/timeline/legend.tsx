import { Fragment } from "react";

const LEGEND = { clip: "Recorded", mark: "Mark", gap: "Source lost", silence: "Silence", dropped: "Dropped frames" };

export function Legend() {
  return (
    <p className="archive-legend row faint">
      {Object.entries(LEGEND).map(([kind, title]) => (
        <Fragment key={kind}>
          <span data-kind={kind} />
          {title}
        </Fragment>
      ))}
    </p>
  );
}
