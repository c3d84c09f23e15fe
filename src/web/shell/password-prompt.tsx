import { Dialog } from "radix-ui";
import type { FormEvent } from "react";
import { useStore } from "zustand";
import { operator } from "../api.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { useLeavingFullScreen } from "../ui/full-screen.ts";
import "../ui/form-window.css";

/** Comes up over any screen when the server asks for the password. The request that was refused waits for it. */
export function PasswordPrompt() {
  const { prompt } = useStore(operator);
  useLeavingFullScreen(Boolean(prompt));
  if (!prompt) return null;

  function submit(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    prompt?.answer(String(new FormData(event.currentTarget).get("password")));
  }

  return (
    <Dialog.Root open onOpenChange={() => prompt.answer()}>
      <Dialog.Portal>
        <Dialog.Content className="popup form-dialog">
          <form onSubmit={submit}>
            <Dialog.Title>The recorder is locked</Dialog.Title>
            <Dialog.Description>
              Type the operator's password. It holds until this page is closed or locked.
            </Dialog.Description>
            <input type="password" name="password" aria-label="Password" autoComplete="current-password" required />
            <FailureNote failure={prompt.wasWrong ? { message: "That was not the password." } : undefined} />
            <div className="row form-buttons">
              <Dialog.Close>Cancel</Dialog.Close>
              <button type="submit" className="primary">
                Unlock
              </button>
            </div>
          </form>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
