import { FormWindow, type FormWindowProps } from "../../ui/form-window.tsx";
import { useProjectSession, useWork } from "../session.ts";
import { showDialog } from "../work.ts";

/** A project's dialog, which also stays open if its edit is refused. */
export function FormDialog({ onSubmit, ...rest }: FormWindowProps) {
  const session = useProjectSession();
  const refusal = useWork((work) => work.refusal);
  const submit = onSubmit && (async () => (await onSubmit()) !== false && !session.work.getState().refusal);
  return <FormWindow {...rest} refusal={refusal} onSubmit={submit} onClose={() => showDialog(session)} />;
}
