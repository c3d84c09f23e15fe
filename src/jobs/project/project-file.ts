/** A project as a file of JSON, in which paths count from the file's folder. */
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { TakeupError } from "../../errors.ts";
import { lineOf, parseJson } from "../../media/json.ts";
import type { Project } from "../../timeline/project/project.ts";
import { projectSchema } from "../../timeline/project/schema.ts";

const VERSION = 1;
const CURE = "The manual's page on projects describes the format.";

function parsed(text: string, name: string): unknown {
  try {
    return parseJson(text, name, CURE);
  } catch (error) {
    // The fault is in a file, and not in how the program was called.
    throw error instanceof TakeupError ? new TakeupError(error.message, { cure: error.cure, cause: error }) : error;
  }
}

/** `name` is for messages. */
export function parseProject(text: string, name: string): Project {
  const data = parsed(text, name);
  const { version } = Object(data) as { version?: unknown };
  if (Number(version) > VERSION) {
    throw new TakeupError(`${name}: it is in project format ${version}, and this Takeup reads format ${VERSION}.`, {
      cure: "Update Takeup.",
    });
  }
  const result = projectSchema.safeParse(data);
  if (result.success) return result.data;
  const { issues } = result.error;
  // A key that is misspelt is also missing, and its spelling is the better clue.
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const path = issue.path as (string | number)[];
  const line = lineOf(text, issue.code === "unrecognized_keys" ? [...path, issue.keys[0]] : path);
  const field = path.length > 0 ? ` \`${path.join(".")}\`:` : "";
  const cause = issue.message.replace("Invalid input: ", "").replace(/^./, (letter) => letter.toLowerCase());
  throw new TakeupError(`${name}, line ${line}:${field} ${cause}.`, { cure: CURE });
}

/** Each clip, track and marker has a line of its own, so that two versions are easy to compare. */
export function formatProject(project: Project): string {
  const text = (value: unknown) =>
    Array.isArray(value) && value.length > 0
      ? `[\n${value.map((part) => `    ${JSON.stringify(part)}`).join(",\n")}\n  ]`
      : JSON.stringify(value);
  const given = Object.entries(project).filter(([, value]) => value !== undefined);
  return `{\n${given.map(([key, value]) => `  "${key}": ${text(value)}`).join(",\n")}\n}\n`;
}

/** The project with its paths as they are to stand in `file`. */
export function relativeTo(file: string, project: Project): Project {
  const from = (path: string) => {
    const way = relative(dirname(file), resolve(path));
    return isAbsolute(way) ? way : way.replaceAll(sep, "/");
  };
  const { media, album } = project;
  return {
    ...project,
    media: media.map((one) => (one.path === undefined ? one : { ...one, path: from(one.path) })),
    album: album.cover === undefined ? album : { ...album, cover: from(album.cover) },
  };
}
