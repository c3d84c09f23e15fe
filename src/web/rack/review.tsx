import { Fragment } from "react";
import { useStore } from "zustand";
import { STRENGTH } from "../../effects/automatic/wishes.ts";
import { damageRows } from "../../effects/automatic/words.ts";
import { isSame } from "../document/same.ts";
import { useSession } from "../editor/session.ts";
import { JobProgress } from "../jobs/job-progress.tsx";
import { FailureNote } from "../ui/failure-note.tsx";
import { ParamControl } from "../ui/param-control.tsx";
import { countText } from "../ui/words.ts";
import { RecordingSlots } from "./recording-slots.tsx";
import type { Proposal, Restoration } from "./restoration.ts";
import type { RackActions } from "./slot.tsx";
import { effectTitle } from "./slots.ts";
import "./review.css";

function Damage({ proposal: { damage } }: { proposal: Proposal }) {
  const found = damageRows(damage).filter(([, text]) => text !== "none");
  if (found.length === 0) return <p>No damage.</p>;
  return (
    <dl className="review-damage">
      {found.map(([name, text]) => (
        <Fragment key={name}>
          <dt className="faint">{name}</dt>
          <dd>{text}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

/** What Restore found and proposes, in the rack's place. */
export function Review({ restoration, onTrial }: { restoration: Restoration } & Pick<RackActions, "onTrial">) {
  const { measuring, proposal, failure, measure, change, apply, close } = useStore(restoration);
  const replaced = useStore(useSession().document, ({ edits }) => edits.rack.length);
  const strength = measuring?.strength ?? proposal?.strength ?? 1;
  return (
    <>
      <section className="rack" aria-label="Proposal">
        {proposal && (
          <>
            <h2>Found</h2>
            <Damage proposal={proposal} />
            <h2>Proposed</h2>
            <ParamControl
              name="strength"
              param={STRENGTH.params.strength}
              value={strength}
              onChange={(value) => measure(Number(value))}
            />
            <RecordingSlots
              rack={proposal.rack}
              proposed={proposal.proposed}
              onTrial={onTrial}
              onChange={(_, made) => change(made)}
            />
            {proposal.proposed.length === 0 && <p>Nothing needs repair at this strength.</p>}
            {proposal.skipped.length > 0 && (
              <p className="faint">Not needed: {proposal.skipped.map(effectTitle).join(", ")}.</p>
            )}
          </>
        )}
        {!proposal && measuring && <p className="empty faint">Measuring the damage…</p>}
      </section>
      <div className="review-foot">
        {measuring && <JobProgress progress={measuring.progress} />}
        <FailureNote failure={failure}>
          <button type="button" onClick={() => measure(strength)}>
            Retry
          </button>
        </FailureNote>
        {proposal && !measuring && (
          <p className="faint">
            {proposal.rack.length > 0 && "Play to hear it. "}
            {replaced > 0
              ? `Apply replaces the rack's ${countText(replaced, "effect")}.`
              : "Nothing is stored before Apply."}
          </p>
        )}
        <div className="row">
          {proposal && !isSame(proposal.rack, proposal.proposed) && (
            <button type="button" onClick={() => change(() => proposal.proposed)}>
              Reset all
            </button>
          )}
          <span className="grow" />
          <button type="button" onClick={close}>
            Cancel
          </button>
          <button type="button" className="primary" disabled={!proposal || measuring !== undefined} onClick={apply}>
            Apply
          </button>
        </div>
      </div>
    </>
  );
}
