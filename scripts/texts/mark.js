/** Finds the texts in a module of the page, and wraps each in a call that looks it up in the chosen language. */
import { parseAst } from "rolldown/parseAst";
import { calleeName, hasWords, headingsIn, isCode, isIdentity, isText, isVerbatim } from "./positions.js";

/** Only the compiler knows what all of these stand for, so a text that has one stays as it is. */
const ENTITY = /&#?\w+;/;

const isString = (node) => node?.type === "Literal" && typeof node.value === "string";
const patternOf = (parts) => parts.reduce((pattern, part, index) => `${pattern}{${index - 1}}${part}`);

function placesIn(node, parent, key, places = []) {
  const place = { node, parent, key };
  places.push(place);
  for (const name in node) {
    const value = node[name];
    if (typeof value !== "object") continue;
    for (const child of Array.isArray(value) ? value : [value]) if (child?.type) placesIn(child, place, name, places);
  }
  return places;
}

export function parseModule(path, code) {
  return { code, places: placesIn(parseAst(code, { lang: path.endsWith("x") ? "tsx" : "ts" })) };
}

export function identitiesIn({ places }) {
  return places.filter((place) => isString(place.node) && isIdentity(place)).map(({ node }) => node.value);
}

/** What JSX makes of a child that is written out, or nothing if it is computed. */
function writtenText(child) {
  if (child.expression?.value === " ") return " ";
  if (child.expression?.type === "JSXEmptyExpression") return "";
  if (child.type !== "JSXText") return undefined;
  return child.value.replace(/^\s*\n\s*|\s*\n\s*$/g, "").replace(/\s*\n\s*/g, " ");
}

/** The children from the first word to the last, with the values next to them, but not the icons and controls. */
function sentenceIn(children, code) {
  const isWorded = (child) => hasWords(`}${writtenText(child) ?? ""}`);
  const isPart = (child) => child && !/<[A-Za-z>]/.test(code.slice(child.start, child.end));
  const isBreak = (child) => writtenText(child) === "";
  let [first, last] = [children.findIndex(isWorded), children.findLastIndex(isWorded)];
  if (first < 0 || children.some((child) => ENTITY.test(writtenText(child)))) return [];
  while (isPart(children[first - 1]) && !isBreak(children[first - 1])) first--;
  while (isPart(children[last + 1]) && !isBreak(children[last + 1])) last++;
  return children.slice(first, last + 1);
}

/** Gives the new code, and the texts, each with the source of its values. */
export function markTexts({ code, places }, identities) {
  const [edits, texts] = [[], []];
  const replace = (start, end, text) => edits.push({ start, end, text });
  const note = (text, values = []) =>
    texts.push({ text, values: values.map(({ start, end }) => code.slice(start, end)) });

  function markString(place) {
    const { value, start, end } = place.node;
    if (ENTITY.test(value) || !isText(value, place, identities)) return;
    const call = `__say(${JSON.stringify(value)})`;
    replace(start, end, place.parent.node.type === "JSXAttribute" ? `{${call}}` : call);
    note(value);
  }

  function markTemplate(place) {
    const { quasis, expressions, start } = place.node;
    const pattern = patternOf(quasis.map(({ value }) => value.cooked));
    place.isCode = isCode(pattern, place);
    place.isText = place.key !== "quasi" && isText(pattern, place, identities);
    if (!place.isText) return;
    replace(start, start + 1, " __sayWith`");
    note(pattern, expressions);
  }

  function markChildren({ node }) {
    const sentence = isVerbatim(node) ? [] : sentenceIn(node.children, code);
    if (sentence.length === 0) return;
    const [parts, values] = [[""], []];
    for (const child of sentence) {
      const text = writtenText(child);
      if (text === undefined) {
        values.push(child.expression ?? child);
        parts.push("");
      } else parts[parts.length - 1] += text;
    }
    const [, before, pattern, after] = /^(\s*)(.*?)(\s*)$/s.exec(patternOf(parts));
    // Only what lies between the values is replaced, since they may hold texts of their own.
    const ends = [...values.map(({ start }) => start), sentence.at(-1).end];
    [sentence[0].start, ...values.map(({ end }) => end)].forEach((start, index) => {
      const opening = index === 0 ? `${before}{__sayAmong(${JSON.stringify(pattern)}` : "";
      replace(start, ends[index], opening + (index === values.length ? `)}${after && '{" "}'}` : ", "));
    });
    note(pattern, values);
  }

  function markHeading({ name, value: text = name, start, end }) {
    replace(start, end, `[__say(${JSON.stringify(text)})]`);
    note(text);
  }

  function markCall({ node }) {
    const [name, [first, second]] = [calleeName(node), node.arguments];
    if (name === "DateTimeFormat" && first?.name === "undefined") replace(first.start, first.end, "__locale");
    // Where the comma is the decimal sign, 1,536 is another number.
    if (["toLocaleString", "ListFormat"].includes(name) && isString(first))
      replace(first.start, first.start, "__locale ?? ");
    if (name !== "countText" || !isString(second)) return;
    texts.push({ text: `{0} ${second.value}`, plural: `{0} ${second.value}s`, values: [] });
  }

  for (const place of places) {
    const { type } = place.node;
    const isNoun = place.key === "arguments" && calleeName(place.parent.node) === "countText";
    if (isString(place.node) && !isNoun) markString(place);
    else if (type === "TemplateLiteral") markTemplate(place);
    else if (type === "JSXElement" || type === "JSXFragment") markChildren(place);
    else if (type === "ObjectExpression") headingsIn(place.node).forEach(markHeading);
    else if (type === "CallExpression" || type === "NewExpression") markCall(place);
  }
  edits.sort((one, other) => other.start - one.start || other.end - one.end);
  return {
    code: edits.reduce((now, { start, end, text }) => now.slice(0, start) + text + now.slice(end), code),
    texts,
  };
}
