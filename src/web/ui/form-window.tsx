import { Dialog } from "radix-ui";
import { type FormEvent, type ReactNode, useState } from "react";
import type { Failure } from "../../server/api.ts";
import { failureOf } from "../api.ts";
import { FailureNote } from "./failure-note.tsx";
import { useLeavingFullScreen } from "./full-screen.ts";
import "./form-window.css";

export interface FormWindowProps {
  title: string;
  /** On the button that submits it. */
  action?: string;
  /** The window stays if this gives false or throws. Without it, the window only informs. */
  onSubmit?(): unknown;
  children: ReactNode;
}

interface Props extends FormWindowProps {
  onClose(): void;
  /** Shown while submitting has not failed. */
  refusal?: Failure;
  isWide?: boolean;
  /** A click beside it, which could lose much typing, leaves it open. */
  isSticky?: boolean;
  /** What it started goes on without it, so closing it cancels nothing. */
  hasStarted?: boolean;
  /** To the left of its own. */
  buttons?: ReactNode;
}

/** The window around a form. */
export function FormWindow(props: Props) {
  const { title, action = "OK", onSubmit, onClose, refusal, isWide, isSticky, hasStarted, buttons, children } = props;
  const [failure, setFailure] = useState<Failure>();
  const [isBusy, setBusy] = useState(false);
  useLeavingFullScreen();

  async function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    // React takes an event through a portal, to the form of the window that this one was opened from.
    event.stopPropagation();
    setFailure(undefined);
    setBusy(true);
    try {
      if ((await onSubmit?.()) !== false) onClose();
    } catch (error) {
      setFailure(failureOf(error));
    }
    setBusy(false);
  }

  return (
    <Dialog.Root open onOpenChange={onClose} modal={false}>
      <Dialog.Portal>
        <Dialog.Content
          className="popup form-dialog"
          data-wide={isWide || undefined}
          aria-describedby={undefined}
          onFocusOutside={(event) => event.preventDefault()}
          onPointerDownOutside={(event) => (isBusy || isSticky) && event.preventDefault()}
        >
          <form onSubmit={submit}>
            <Dialog.Title>{title}</Dialog.Title>
            {children}
            <FailureNote failure={failure ?? refusal} />
            <div className="row form-buttons">
              {buttons && <div className="row grow">{buttons}</div>}
              <Dialog.Close>{onSubmit && !hasStarted ? "Cancel" : "Close"}</Dialog.Close>
              {onSubmit && (
                <button type="submit" className="primary" disabled={isBusy}>
                  {action}
                </button>
              )}
            </div>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
