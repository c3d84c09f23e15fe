/** What the server lets a form choose from. */
import { useQuery } from "@tanstack/react-query";
import type { CodecDetails, EncoderPreset, Encoders } from "../../../schedule/channels/encoding.ts";
import type { Choices } from "../../../schedule/channels/orders.ts";
import { read } from "../../shell/queries.ts";

/** What ffmpeg can do does not change while it runs. */
const LASTING = { staleTime: Number.POSITIVE_INFINITY };

export function useChoices(): Choices {
  return useQuery(read<Choices>("channels", "/recorder/choices")).data ?? { folders: [], recipes: [] };
}

export function usePresets(): EncoderPreset[] {
  return useQuery(read<EncoderPreset[]>("presets", "/encoder-presets")).data ?? [];
}

export function useEncoders(): Encoders {
  return useQuery({ ...read<Encoders>("presets", "/encoders"), ...LASTING }).data ?? { formats: [], codecs: [] };
}

export function useCodec(name: string | undefined): CodecDetails | undefined {
  return useQuery({ ...read<CodecDetails>("presets", `/encoders/${name}`), ...LASTING, enabled: !!name }).data;
}
