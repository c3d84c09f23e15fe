/** What the server lets a form choose from. */
import { useQuery } from "@tanstack/react-query";
import type { EncoderPreset } from "../../../schedule/channels/encoding.ts";
import { read } from "../../shell/queries.ts";

interface Choices {
  folders: string[];
  recipes: string[];
}

export function useChoices(): Choices {
  return useQuery(read<Choices>("channels", "/recorder/choices")).data ?? { folders: [], recipes: [] };
}

export function usePresets(): EncoderPreset[] {
  return useQuery(read<EncoderPreset[]>("presets", "/encoder-presets")).data ?? [];
}
