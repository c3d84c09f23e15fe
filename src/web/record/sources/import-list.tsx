import { useMutation } from "@tanstack/react-query";
import { ListPlus } from "lucide-react";
import { api, failureOf } from "../../api.ts";
import { refresh } from "../../shell/queries.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { countText } from "../../ui/words.ts";
import { useRecordDesk } from "../desk.ts";

interface Imported {
  added: unknown[];
  known: number;
  warnings: string[];
}

export function ImportList({ onDone }: { onDone?(): void }) {
  const { mutate, error, isPending } = useMutation({
    async mutationFn(file: File) {
      const { name } = file;
      const { text } = await api<{ text: string }>(`/text?${new URLSearchParams({ name })}`, { body: file });
      const { added, known, warnings } = await api<Imported>("/channels/import", { body: { text, name } });
      const summary = `${countText(added.length, "station")} added${known > 0 ? `, and ${known} known already` : ""}.`;
      useRecordDesk.setState({ showsStations: true, imported: [summary, ...warnings] });
      onDone?.();
      await refresh("channels");
    },
  });
  return (
    <>
      <FileButton accept=".m3u,.m3u8,.pls,.txt" disabled={isPending} onFiles={([file]) => mutate(file)}>
        <ListPlus aria-hidden />
        Import a station list
      </FileButton>
      <FailureNote failure={error ? failureOf(error) : undefined} />
    </>
  );
}
