// The program's sentences are written for someone who edits a spec. Here they are put into the
// words of the form.

import { own } from "./tree.js";

// Only spelling: a word that is not here is shown as the key has it.
const SPELLINGS = {
  ctod: "CTOD", cmod: "CMOD", scf: "SCF", k: "K", j: "J", r: "R",
  beta: "β", beta0: "β0", alpha: "α",
  signoff: "sign-off", youngs: "Young’s", poissons: "Poisson’s", luders: "Lüders",
  ramberg: "Ramberg", osgood: "Osgood", swift: "Swift", t0: "T0", t27j: "T27J", gps: "GPS",
};
/** @type {[RegExp, string][]} */
const REWORDINGS = [
  [/This is not valid YAML/, "The file cannot be read here"],
  [/is a YAML tag, which/, "is a tag, which"],
  [/YAML drops everything after “ #” as a comment\..*/,
    "In the file, what followed “ #” was taken for a comment. Type the whole text here."],
  [/; check the indentation/, ""],
  [/, each as `key: value` with a space after the colon/, ""],
  [/; if it is text, put it in quotes/, ""],
  [/Start from `fracreport init`/, "Start from an example"],
  [/; `fracreport init --nomograph` prints one to fill in/, ""],
  [/ with `(\w+)`(, as in `\1:)/, "$2"],
  [/without --coarse/, "with the fine mesh"],
  [/with that --m too/, "for that m too"],
];
const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const LISTED = String.raw`\[(?:${QUOTED}|[^\]"])*\]`;
const PAIR = new RegExp(String.raw`(${QUOTED}|[^,{}:]+):\s*(${LISTED}|${QUOTED}|[^,{}]*)`, "g");

/** @type {Record<string, string>} */
let choices = {};
const keys = new Set();

/** @param {Setup} setup */
export function learnWords({ schema, fields }) {
  choices = fields.words;
  /** @param {Schema} part */
  const learn = ({ properties = {}, anyOf = [], oneOf = [], items }) => {
    for (const key of Object.keys(properties)) keys.add(key);
    [...Object.values(properties), ...anyOf, ...oneOf, ...(items ? [items] : [])].forEach(learn);
  };
  learn(schema);
}

/** @type {(key: string) => string} */
export const spelt = (key) => key.split("_").map((word) => own(SPELLINGS, word) ?? word).join(" ");

/** @type {(key: string) => string} */
export const titled = (key) =>
  spelt(key).replace(/^[a-z](?=[a-z])/, (letter) => letter.toUpperCase());

/** @type {(choice: string) => string} */
export const inWords = (choice) => own(choices, choice) ?? choice.replaceAll("-", " ");

/** @type {(sentence: string) => string} */
export const reworded = (sentence) =>
  REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), sentence);

/** @type {(text: string) => string} */
const bare = (text) => text.trim().replace(/^\[(.*)\]$/, "$1").replaceAll('"', "");

/** @type {(key: string) => string} */
const fieldName = (key) =>
  key.split(".").every((word) => keys.has(word)) ? key.split(".").map(titled).join(" › ") : key;

/**
 * `threshold: none` becomes “none” for Threshold, and `load.force` Load › Force.
 * @type {(code: string) => string}
 */
function snippetInWords(code) {
  const [, outer, inner = code] = /^(\w+): \{(.*)\}$/.exec(code) ?? [];
  const pairs = [...inner.matchAll(PAIR)].map(([, key, value]) => {
    const name = outer ? `${titled(outer)} › ${fieldName(bare(key))}` : fieldName(bare(key));
    const choice = own(choices, bare(value)) ?? bare(value);
    return ["", "…"].includes(choice) ? name : `“${choice}” for ${name}`;
  });
  return pairs.join(" and ") || own(choices, code) || fieldName(code);
}

/**
 * Rewrites what stands as code, with the words that lead up to it. A command stays as it is.
 * @type {(root: ParentNode) => void}
 */
export function inTheFormsWords(root) {
  for (const code of root.querySelectorAll("code")) {
    const text = code.textContent ?? "", before = code.previousSibling;
    if (text.startsWith("fracreport ")) continue;
    if (before instanceof Text && text.includes(":")) {
      before.data = before.data.replace(/\bWrite $/, "Choose ").replace(/\bwrite $/, "choose ");
      if (text.includes("…")) before.data = before.data.replace(/,? as in $/, " under ");
    }
    const name = Object.assign(document.createElement("span"), { className: "key" });
    name.textContent = snippetInWords(text);
    code.replaceWith(name);
  }
}
