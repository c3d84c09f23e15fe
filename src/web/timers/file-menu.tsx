import { useMutation } from "@tanstack/react-query";
import { Download, Ellipsis, Upload } from "lucide-react";
import type { TimerInfo } from "../../schedule/timers/records.ts";
import { failureOf } from "../api.ts";
import { textOf } from "../text-file.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { FileButton } from "../ui/file-button.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup } from "../ui/popup.tsx";
import { countText } from "../ui/words.ts";
import { write } from "./data.ts";

export function FileMenu() {
  const { mutate, data, error, reset } = useMutation({
    mutationFn: async (file: File) =>
      write<TimerInfo[]>("POST", "/timers/file", { name: file.name, text: await textOf(file) }),
  });
  return (
    <Popup label="Save or load" trigger={<IconButton icon={Ellipsis} label="Save or load" />} onOpenChange={reset}>
      <a className="button" href="/api/timers/file" download>
        <Download aria-hidden />
        Save all timers to a file
      </a>
      <FileButton onFiles={([file]) => mutate(file)}>
        <Upload aria-hidden />
        Add timers from a file
      </FileButton>
      {data && (
        <p role="status">{data.length > 0 ? `Added ${countText(data.length, "timer")}.` : "It holds no new timer."}</p>
      )}
      <FailureNote failure={error ? failureOf(error) : undefined} />
    </Popup>
  );
}
