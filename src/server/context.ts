import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import type { Studies } from "../jobs/library/studies.ts";
import type { Recorder } from "../jobs/recorder/recorder.ts";
import type { Changes } from "../store/changes.ts";
import type { Library } from "../store/library.ts";
import type { Sounds } from "../store/sounds.ts";

/** What the routes are doors to. */
export interface Context {
  library: Library;
  changes: Changes;
  sounds: Sounds;
  studies: Studies;
  recorder: Recorder;
}

/** The routes of one resource, under /api. */
export type Routes = FastifyPluginAsyncZod<Context>;
