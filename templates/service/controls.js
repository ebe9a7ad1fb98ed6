// The control for a single value. Values are text: nothing here reads or converts a number.

import { chooser, element } from "./dom.js";
import { marked, markAt, set, unitsOf } from "./job.js";
import { asText, keyOf, valueAt } from "./tree.js";
import { inWords } from "./words.js";

/** @import { Desk } from "./desk.js" */

const NUMBER = String.raw`[-+−]?[\d.,][\d.,/ ]*(?:[eE][-+]?\d+)?`;
const BARE = new RegExp(`^${NUMBER}$`);
const WITH_UNIT = new RegExp(`^(${NUMBER}) *([a-zA-Zµ°√].*)$`);
const US_UNITS = [
  "in", "in²", "ksi", "psi", "kip", "kip·ft", "ksi√in", "√in", "lbf/in", "°F", "ft·lbf",
];

/**
 * A field that is cleared stays on the page.
 * @type {(job: Job, path: Path, value: string | string[], schema?: Schema) => Job}
 */
const entered = (job, path, value, schema = {}) => value.length
  ? set(job, path, value)
  : marked(set(job, path, schema.keepsItsKey ? null : undefined), path, { offered: true });

/** @type {(desk: Desk, schema: Schema, path: Path) => HTMLElement} */
export function control(desk, schema, path) {
  const text = asText(valueAt(desk.job.tree, path)), name = `${keyOf(path)} value`;
  if (schema.enum) {
    const choices = schema.enum.map(String);
    // A spelling that the list lacks is shown as it was typed, and the service judges it.
    const names = [...new Set(["", ...choices, text])];
    return chooser({ control: name },
      names.map((one) => [one, choices.includes(one) ? inWords(one) : one]), text,
      (chosen) => desk.change(entered(desk.job, path, chosen), path));
  }
  if (schema.pattern && schema.examples) return quantity(desk, schema.examples, path, text);
  const isLong = (schema.maxLength ?? 0) > 1000 || text.includes("\n");
  const box = element(isLong ? "textarea" : "input", { value: text, control: name });
  if (schema.minimum !== undefined) box.placeholder = `${schema.minimum} to ${schema.maximum}`;
  if (schema.examples) box.placeholder = `such as ${schema.examples[0]}`;
  box.oninput = () => desk.type(entered(desk.job, path, box.value, schema), path, box);
  return box;
}

/** @type {(desk: Desk, examples: string[], path: Path, text: string) => HTMLElement} */
function quantity(desk, examples, path, text) {
  const units = examples.map((example) => example.replace(/^1 /, ""));
  const inUs = unitsOf(desk.job) === "us" && units.find((one) => US_UNITS.includes(one));
  // A number that came without a unit is never given one unasked.
  const ifNone = text ? "" : markAt(desk.job, path).unit ?? (inUs || units[0]);
  const [, number, unit] = WITH_UNIT.exec(text) ?? [text, text, ifNone];
  const box = element("input", { value: number.trim(), control: `${keyOf(path)} value` });
  const select = chooser({ className: "unit", ariaLabel: "Unit", control: `${keyOf(path)} unit` },
    [...new Set([unit, ...units])].map((name) => [name, name || "unit?"]), unit,
    () => desk.change(changed(), path));
  box.oninput = () => desk.type(changed(), path, box);

  const isTypedInFull = () => box.value.trim() !== "" && !BARE.test(box.value.trim());
  function changed() {
    const typed = box.value.trim();
    select.hidden = isTypedInFull();
    const value = select.hidden || !typed ? typed : `${typed} ${select.value}`.trim();
    return entered(marked(desk.job, path, { unit: select.value }), path, value);
  }
  select.hidden = isTypedInFull();
  return element("span", { className: "quantity" }, box, select);
}

/** @type {(desk: Desk, choices: string[], chosen: Tree[], path: Path) => HTMLElement} */
export function ticks(desk, choices, chosen, path) {
  const boxes = choices.map((value, index) => element("input", {
    type: "checkbox",
    value,
    checked: chosen.includes(value),
    control: `${keyOf(path)} ${index ? value : "value"}`,
  }));
  const onchange = () => {
    const ticked = boxes.filter((box) => box.checked).map((box) => box.value);
    desk.change(marked(entered(desk.job, path, ticked), path, { inline: true }), path);
  };
  return element("span", { className: "ticks", onchange },
    ...boxes.map((box) => element("label", {}, box, inWords(box.value))));
}
