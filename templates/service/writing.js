// A job's spec as text. It is written here, so that saving needs no service.

import { bytesOf } from "./bytes.js";
import { markAt } from "./job.js";
import { isBlock, isEmpty, isSame, own, valueAt } from "./tree.js";

const WIDTH = 100;
// The spec's reader tidies these, or YAML takes them for the end of a line.
const ODD = /[^\P{C}\n]|[^\S \n]/gu;
const PLAIN = /^(?:[\p{L}\p{N}(√°/]|[-+−.]\d)(?:[^:#\n]|:(?! |$)|(?<! )#)*$/u;

/** @typedef {{job: Job, lines: string[], written: Set<string>, textIndent: number}} Draft */

/**
 * While it says what it said when it was opened, it is the same bytes.
 * @type {(job: Job) => Blob}
 */
export const specOf = (job) =>
  isSame(job.tree, job.opened) ? bytesOf(job.source) : new Blob([textOf(job)]);

/** @type {(job: Job) => string} */
function textOf(job) {
  if (/\.json$/i.test(job.name)) return `${escaped(JSON.stringify(job.tree, null, 2))}\n`;
  /** @type {Draft} */
  const draft = { job, lines: [], written: new Set(["[]"]), textIndent: Infinity };
  writeEntries(draft, job.tree, [], "", "");
  writeComments(draft, markAt(job, []).below);
  const homeless = Object.keys(job.marks).filter((key) => !draft.written.has(key));
  const lines = homeless.flatMap((key) => {
    const entry = escaped(JSON.parse(key).join(" › ")).replaceAll("\n", " ");
    return commentsOf(job.marks[key]).map((comment) => `# ${entry}: ${comment}`);
  });
  if (lines.length) writeComments(draft, ["", "# On entries that are no longer given:", ...lines]);
  return `${draft.lines.join("\n") || "{}"}\n`;
}

/** @type {(mark: Mark) => string[]} */
const commentsOf = ({ above = [], beside = "" }) =>
  [...above, beside].map((line) => line.replace(/^ *#* */, "")).filter(Boolean);

/**
 * `opener` starts the first line in place of `indent`: a block in a list shares the dash's line.
 * @type {(draft: Draft, holder: Tree[] | Block, path: Path, indent: string, opener: string)
 *   => void}
 */
function writeEntries(draft, holder, path, indent, opener) {
  for (const [index, [step, value]] of entriesOf(draft.job, holder, path).entries()) {
    const here = [...path, step], mark = markAt(draft.job, here), beside = mark.beside ?? "";
    const start = (index ? indent : opener) + (typeof step === "number" ? "-" : `${word(step)}:`);
    const inner = `${indent}  `, short = inOneLine(draft.job, value, here);
    draft.written.add(JSON.stringify(here));
    writeComments(draft, mark.above);
    draft.textIndent = Infinity;
    if (typeof value === "string" && (short === null || start.length + value.length > WIDTH)) {
      writeText(draft, value, start, beside, inner);
    } else if (short !== null) {
      draft.lines.push(`${start} ${short}`.trimEnd() + beside);
    } else if (typeof step === "number" && isBlock(value) && !beside) {
      writeEntries(draft, value, here, inner, `${start} `);
    } else if (typeof value === "object" && value) {
      draft.lines.push(start + beside);
      writeEntries(draft, value, here, inner, inner);
    }
  }
}

/**
 * A key that was cleared and typed again goes back to its place.
 * @type {(job: Job, holder: Tree[] | Block, path: Path) => [string | number, Tree][]}
 */
function entriesOf(job, holder, path) {
  if (Array.isArray(holder)) return [...holder.entries()];
  const before = valueAt(job.opened, path);
  const keys = new Set([...Object.keys(isBlock(before) ? before : {}), ...Object.keys(holder)]);
  return [...keys].filter((key) => own(holder, key) !== undefined).map((key) => [key, holder[key]]);
}

/**
 * Null if it needs more lines, as a list does whose items have comments.
 * @type {(job: Job, value: Tree, path: Path, inBrackets?: boolean) => string | null}
 */
function inOneLine(job, value, path, inBrackets = false) {
  // A blank must not become `null`, which would take away an inherited value.
  if (isEmpty(value)) return markAt(job, path).unset ? "null" : blankAt(path, inBrackets);
  if (typeof value === "string") return value.includes("\n") ? null : word(value, inBrackets);
  const entries = entriesOf(job, value, path), parts = [];
  if (entries.length && !inBrackets && !markAt(job, path).inline) return null;
  for (const [step, item] of entries) {
    const part = inOneLine(job, item, [...path, step], true);
    if (part === null || commentsOf(markAt(job, [...path, step])).length) return null;
    parts.push(typeof step === "number" ? part : `${word(step, true)}: ${part}`);
  }
  return Array.isArray(value) ? `[${parts.join(", ")}]` : `{${parts.join(", ")}}`;
}

/**
 * An item within [ ] cannot be blank. In a grid `null` has a meaning, so there it is no text.
 * @type {(path: Path, inBrackets: boolean) => string}
 */
function blankAt(path, inBrackets) {
  if (!inBrackets || typeof path.at(-1) !== "number") return "";
  return path[1] === "grid" ? '""' : "null";
}

/** @type {(draft: Draft, text: string, start: string, beside: string, indent: string) => void} */
function writeText(draft, text, start, beside, indent) {
  const body = text.replace(/\n$/, ""), strip = body === text ? "-" : "";
  const isFolded = !/\n| {2}/.test(body);
  const words = new RegExp(`\\S.{0,${WIDTH - indent.length - 2}}(?= |$)|\\S+`, "gu");
  const lines = (isFolded && body.match(words)) || body.split("\n");
  // The reader would take a pasted dash at the start of a line for that of a list.
  const isSafe = body.search(ODD) < 0 && /^\S(.*\S)?$/s.test(body)
    && !lines.some((line) => /^ *[–—−•] |^ +$/.test(line));
  if (!isSafe) {
    draft.lines.push(`${start} ${inQuotes(text)}${beside}`);
    return;
  }
  draft.lines.push(`${start} ${isFolded ? ">" : "|"}${strip}${beside}`);
  for (const line of lines) draft.lines.push(line && indent + line);
  draft.textIndent = indent.length;
}

/**
 * After a long text, a comment that is indented as far would become a part of it.
 * @type {(draft: Draft, comments?: string[]) => void}
 */
function writeComments(draft, comments = []) {
  for (const line of comments) {
    draft.lines.push(line.indexOf("#") >= draft.textIndent ? line.trimStart() : line);
  }
}

/** @type {(text: string, inBrackets?: boolean) => string} */
function word(text, inBrackets = false) {
  const isPlain = PLAIN.test(text) && text.search(ODD) < 0 && !/^null$| $/i.test(text);
  return isPlain && !(inBrackets && /[,:?[\]{}]/.test(text)) ? text : inQuotes(text);
}

/** @type {(text: string) => string} */
const inQuotes = (text) => escaped(JSON.stringify(text));

/** @type {(text: string) => string} */
const escaped = (text) => text.replace(ODD, (character) => {
  const code = (character.codePointAt(0) ?? 0).toString(16);
  return code.length > 4 ? `\\U${code.padStart(8, "0")}` : `\\u${code.padStart(4, "0")}`;
});
