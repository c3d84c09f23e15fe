/** What more than one form offers. */
import { type Options, plainOptions } from "../../ui/settings/chosen.tsx";

export const RATES = plainOptions(
  [8000, 16_000, 22_050, 32_000, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000],
  "Hz",
);

export const DEPTHS: Options<16 | 24 | "float"> = [
  [16, "16 bits"],
  [24, "24 bits"],
  ["float", "32-bit float"],
];

export const SIZE_FIELD = {
  pattern: String.raw`[1-9]\d*x[1-9]\d*`,
  title: "Such as 1280x720",
  suggestions: ["640x360", "720x480", "720x576", "1280x720", "1920x1080", "3840x2160"],
};
