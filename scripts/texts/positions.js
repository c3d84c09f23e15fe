/**
 * Which strings of the page's source are texts for people, by how they read and where they stand. A place is a node of
 * the syntax tree with its `parent` place, and the `key` under which that holds it.
 */

/** Properties and attributes that are only ever shown. */
const SHOWN = /^(label|aria-label|aria-description|aria-valuetext|placeholder|alt)$/;
/** Those that are shown, whatever their value looks like. */
const WORDED = /^(title|about|hint|text|summary|message|cure|unit|legend)$/;
/** Those that are stored, sent or matched. */
const CODED =
  /^(name|id|key|keys|value|defaultValue|className|style|href|src|path|type|role|rel|d|points|viewBox|transform|font|rootMargin|pattern|accept|download|suggestions|headers|aria-keyshortcuts|data-.*)$/;
/** Calls, and what they are called on, that match or store a string. */
const CODED_CALL =
  /^(includes|has|get|indexOf|startsWith|endsWith|split|replace|replaceAll|matches|closest|querySelector(All)?|matchMedia|setProperty|RegExp|Blob|File|Set|Error)$/;
const CODE = /^[/.#?&[]\S|\dpx|\}px|var\(|[a-z]\(|[a-z]=|:\/\/|^(Ctrl|Alt|Shift)\+\S+$/;
const PROSE = /(^|\s)\p{Lu}\p{Ll}|\p{L}{2}[,.:;]? \S|\S \p{L}{2}|^ \p{L}+ $|\} [hs]$/u;
const KEY_NAME =
  /^(Ctrl|Control|Meta|Alt|Shift|Dead|Space|Enter|Escape|Tab|Backspace|Delete|Insert|Home|End|Up|Down|Left|Right|[A-Z][a-z]+[A-Z]\w+)$/;
const PASSES_ON = /^(ConditionalExpression|LogicalExpression|JSXExpressionContainer|TSAsExpression|ArrayExpression)$/;

export const hasWords = (text) => /\p{L}{2}|\} [hs]\b/u.test(text);

export function calleeName({ callee }) {
  return callee.name ?? callee.property?.name ?? "";
}

/** The code tells things apart by this string, so it must stay as it is wherever else it is a value. */
export function isIdentity({ parent, key }) {
  const { type, operator } = parent.node;
  if (type === "BinaryExpression") return operator !== "+";
  return ["TSLiteralType", "SwitchCase"].includes(type) || key === "key" || key === "property";
}

/** The place that takes the value in the end, past conditions and lists. */
function destination(place) {
  return PASSES_ON.test(place.parent.node.type) && place.key !== "test" ? destination(place.parent) : place;
}

function fieldName(node) {
  if (node.type === "JSXAttribute") return node.name.name;
  if (node.type === "Property") return node.key.name ?? node.key.value;
  if (node.type === "AssignmentPattern") return node.left.name;
  return node.type === "AssignmentExpression" ? node.left.property?.name : undefined;
}

export function isVerbatim(element) {
  return ["code", "kbd", "pre"].includes(element.openingElement?.name.name);
}

/** "Delete" is a key, unless it is listed with a word that is not one, or is the alternative to such a word. */
function isKeyName(text, { parent: { node } }) {
  const isWord = (other) =>
    typeof other?.value === "string" && /^\w[a-z]{4,}$/.test(other.value) && !KEY_NAME.test(other.value);
  return KEY_NAME.test(text) && !(node.elements ?? [node.consequent, node.alternate]).some(isWord);
}

/** `text` has `{0}` for its first value. `identities` holds every string for which `isIdentity` is true somewhere. */
export function isText(text, place, identities) {
  if (!hasWords(text) || CODE.test(text) || isIdentity(place)) return false;
  const { parent, key } = destination(place);
  const { node } = parent;
  const field = fieldName(node) ?? "";
  if (key === "test" || key === "source" || CODED.test(field)) return false;
  if (key === "children") return !isVerbatim(node);
  if (SHOWN.test(field) || (node.type === "JSXAttribute" && WORDED.test(field))) return true;
  if (identities.has(text) || isKeyName(text, place)) return false;
  if (WORDED.test(field)) return true;
  if (node.type === "TemplateLiteral") return parent.isText ? text.length > 2 : !parent.isCode && PROSE.test(text);
  if (key === "arguments" && CODED_CALL.test(calleeName(node))) return false;
  if (key === "object" && CODED_CALL.test(node.property.name)) return false;
  // A constant of a word or two is a name that something is stored under.
  if (/^[A-Z_]+$/.test(node.id?.name ?? "") && node.init === place.node) return text.split(" ").length > 2;
  return PROSE.test(text);
}

/** A template that is plainly not for people, and so neither is anything in it. */
export function isCode(text, place) {
  return CODE.test(text) || CODED.test(fieldName(destination(place).parent.node) ?? "");
}

/** In `{ Playing: [...], View: [...] }` the keys are the headings of menus and lists. */
export function headingsIn({ properties }) {
  const isHeading = ({ key, value, computed }) =>
    value?.type === "ArrayExpression" &&
    !computed &&
    /^[A-Z][a-z ]+$/.test(key.name ?? key.value) &&
    !KEY_NAME.test(key.name);
  return properties.every(isHeading) ? properties.map(({ key }) => key) : [];
}
