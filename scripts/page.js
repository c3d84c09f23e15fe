/** Builds the page into dist/web, with the licences of the packages in it. */
import { build } from "vite";
import { translatable } from "./texts/plugin.js";

export function buildPage() {
  return build({
    configFile: false,
    root: "src/web",
    logLevel: "warn",
    oxc: { jsx: { runtime: "automatic" } },
    plugins: [translatable()],
    worker: { format: "es" },
    build: {
      outDir: "../../dist/web",
      emptyOutDir: true,
      target: "esnext",
      license: true,
      // Worklets and workers must be files, or the content security policy would refuse them.
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { checks: { moduleLevelDirective: false } },
    },
  });
}
