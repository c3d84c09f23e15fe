const LEGEND = { clip: "Recorded", mark: "Mark", gap: "Source lost", silence: "Silence", dropped: "Dropped frames" };

export function Legend() {
  return (
    <p className="archive-legend row faint">
      {Object.entries(LEGEND).map(([kind, title]) => (
        <span key={kind} className="row">
          <span data-kind={kind} />
          {title}
        </span>
      ))}
    </p>
  );
}
