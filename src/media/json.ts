import {
  findNodeAtLocation,
  type JSONPath,
  type JSONVisitor,
  parse,
  parseTree,
  printParseErrorCode,
  visit,
} from "jsonc-parser";
import type * as z from "zod";
import { TakeupError } from "../errors.ts";

const OPTIONS = { allowTrailingComma: true };
const CODE_FENCE = /^```\w* *$/gm;
const STRING_OR_NO_BREAK_SPACE = /"(?:[^"\\\n]|\\.)*"?|\u00a0/g;
/** `kit\room.wav` is valid JSON, but holds a carriage return. */
const MISREAD_PATH = /[\b\f\n\r\t].*\.[a-z]\w{1,3}$/is;
const BACKSLASH_CURE = "Part folders with / or with two backslashes.";

/** Without what copying from a page adds. Every line keeps its number. */
function withoutMarkup(text: string): string {
  return text.replace(CODE_FENCE, "").replace(STRING_OR_NO_BREAK_SPACE, (match) => (match === "\u00a0" ? " " : match));
}

/** Throws at the first fault of syntax, and at what is valid but cannot be meant. */
function faultFinder(text: string, origin: string, example: string): JSONVisitor {
  const refuse = (line: number, cause: string, cure = example): never => {
    throw new TakeupError(`${origin}, line ${line + 1}: ${cause}.`, { cure, wrongCall: true });
  };
  const tokenAt = (offset: number, length: number) => text.slice(offset, offset + Math.min(length, 60));
  const refuseBackslash = (offset: number, length: number, line: number) =>
    refuse(line, `the backslash in ${tokenAt(offset, length)} starts an escape in JSON`, BACKSLASH_CURE);
  const openObjects: Set<string>[] = [];
  return {
    onObjectBegin: () => void openObjects.push(new Set()),
    onObjectEnd: () => void openObjects.pop(),
    onObjectProperty(key, _offset, _length, line) {
      const keys = openObjects[openObjects.length - 1];
      if (keys.has(key))
        refuse(line, `"${key}" is given twice`, "Keep one. Each item of a list needs braces of its own.");
      keys.add(key);
    },
    onLiteralValue(value, offset, length, line, _column, path) {
      if (typeof value !== "string" || !MISREAD_PATH.test(value)) return;
      if (path()[0] === "steps" || path().at(-1) === "path") refuseBackslash(offset, length, line);
    },
    onError(error, offset, length, line) {
      const code = printParseErrorCode(error);
      if (code === "InvalidEscapeCharacter" || code === "InvalidUnicode") refuseBackslash(offset, length, line);
      const token = tokenAt(offset, length);
      const cause = /^['‘“”„]/.test(token)
        ? `${token} needs straight double quotes`
        : code.replace(/(?<=.)[A-Z]/g, " $&").toLowerCase();
      refuse(line, `not valid JSON (${cause})`);
    },
  };
}

/** Reads JSON as people write it: comments and trailing commas are fine. `example` is the cure for most faults. */
export function parseJson(given: string, origin: string, example: string): unknown {
  try {
    const text = withoutMarkup(given);
    visit(text, faultFinder(text, origin, example), OPTIONS);
    return parse(text, [], OPTIONS);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new TakeupError(`${origin}: it is nested too deeply.`, {
      cure: example,
      wrongCall: true,
      cause,
    });
  }
}

/** The line of a value in a text that `parseJson` took, or of the nearest one around it that is there. */
export function lineOf(given: string, path: JSONPath): number {
  const text = withoutMarkup(given);
  const root = parseTree(text, [], OPTIONS);
  const nodes = path.map((_, index) => root && findNodeAtLocation(root, path.slice(0, index + 1)));
  return text.slice(0, (nodes.findLast(Boolean) ?? root)?.offset ?? 0).split("\n").length;
}

/** The data as the schema takes it, or an error that names the key at fault. */
export function checked<Value>(schema: z.ZodType<Value>, data: unknown, place: string, cure: string): Value {
  const result = schema.safeParse(data);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const field = path.length > 0 ? ` \`${path.join(".")}\`:` : "";
  const cause = message.replace("Invalid input: ", "").replace(/^./, (letter) => letter.toLowerCase());
  throw new TakeupError(`${place}:${field} ${cause}.`, { cure, wrongCall: true });
}
