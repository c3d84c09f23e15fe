import { History, Redo2, Undo2 } from "lucide-react";
import { type StoreApi, useStore } from "zustand";
import { connection } from "../shell/events.ts";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup, PopupChoice } from "../ui/popup.tsx";
import { countText } from "../ui/words.ts";
import type { DocumentState } from "./state.ts";

function StepList({ title, labels, onJump }: { title: string; labels: string[]; onJump(steps: number): void }) {
  if (labels.length === 0) return null;
  const steps = labels.map((label, index) => ({ label, count: index + 1 }));
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {steps.map(({ label, count }) => (
        <PopupChoice key={count} title={`${count}. ${label}`} onChoose={() => onJump(count)} />
      ))}
    </section>
  );
}

/** For a screen's bar: whether a document is saved, undo, redo, and the lists of both. */
export function Steps<Content>({ document }: { document: StoreApi<DocumentState<Content>> }) {
  const undoLabels = useStore(document, (state) => state.undoLabels);
  const redoLabels = useStore(document, (state) => state.redoLabels);
  const unsaved = useStore(document, (state) => state.unsaved);
  const isLost = useStore(connection, (state) => state.isLost);
  const { undo, redo, jump } = document.getState();
  const waiting = isLost ? `${countText(unsaved, "edit")} to save` : "Saving…";
  const isEmpty = undoLabels.length + redoLabels.length === 0;
  return (
    <>
      <span className="editor-saved faint">{unsaved > 0 ? waiting : "Saved"}</span>
      <IconButton
        icon={Undo2}
        label={undoLabels[0] ? `Undo: ${undoLabels[0]}` : "Undo"}
        hotkey="Ctrl+Z"
        disabled={undoLabels.length === 0}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label={redoLabels[0] ? `Redo: ${redoLabels[0]}` : "Redo"}
        hotkey="Ctrl+Shift+Z"
        disabled={redoLabels.length === 0}
        onClick={redo}
      />
      <Popup label="History" trigger={<IconButton icon={History} label="History" disabled={isEmpty} />}>
        <StepList title="Redo up to" labels={redoLabels} onJump={(steps) => jump("redo", steps)} />
        <StepList title="Undo up to" labels={undoLabels} onJump={(steps) => jump("undo", steps)} />
      </Popup>
    </>
  );
}
