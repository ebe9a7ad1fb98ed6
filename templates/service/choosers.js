// The controls that change which fields there are. What a choice displaces is set aside, and
// comes back with the choice that it had.

import { aside, button, chooser, element, menu, option } from "./dom.js";
import { bringBack, marked, markAt, set, setAside } from "./job.js";
import { blank, kindIn, LIST, ONE } from "./shapes.js";
import { asList, isBlock, keyOf, own, textsIn, valueAt } from "./tree.js";
import { spelt, titled } from "./words.js";

/** @import { Form } from "./form.js" */

export const RIVAL = "rival";
const NAMED_KEYS = 5, SHOWN_VALUES = 4;

/** @type {(job: Job, path: Path, from: Shape, to: Shape) => Job} */
function reshaped(job, path, from, to) {
  const value = valueAt(job.tree, path), picked = { shape: to.name, offered: true };
  const emptied = marked(setAside(job, path, from.name), path, picked);
  if (own(markAt(job, path).aside, to.name) !== undefined) return bringBack(emptied, path, to.name);
  // What was typed goes along only if all of it fits. Of three results, none is picked.
  const typed = isBlock(value) ? [] : asList(value).filter((item) => item !== null);
  const isPlain = typed.length > 0 && typed.every((item) => typeof item === "string");
  const carried = (/** @type {Tree} */ kept) => marked(set(job, path, kept), path, picked);
  if (isPlain && from.name === ONE && to.name === LIST) return carried(typed);
  if (isPlain && typed.length === 1 && to.name === ONE) return carried(typed[0]);
  if (isPlain && to.takes && !from.bare) return carried({ [to.takes]: value });
  return to.name === LIST ? set(emptied, path, [blank(to.items ?? {})]) : emptied;
}

/** @type {(form: Form, shapes: Shape[], shape: Shape, path: Path, title: string) => HTMLElement} */
export const shapeChooser = ({ desk }, shapes, shape, path, title) => chooser(
  { className: "shape", ariaLabel: `${title} is given as`, control: `${keyOf(path)} shape` },
  shapes.map(({ name }) => [name, name]), shape.name, (name) => {
    const [next] = shapes.filter((one) => one.name === name);
    desk.change(reshaped(desk.job, path, shape, next), path);
  });

/**
 * Of keys that exclude each other, such as K and J.
 * @type {(form: Form, block: Path, rivals: string[], key: string) => HTMLElement}
 */
export const rivalChooser = ({ desk }, block, rivals, key) => chooser(
  { className: "either", ariaLabel: `${titled(keyOf(block))} is given by`, control: `${block} by` },
  rivals.map((one) => [one, titled(one)]), key, (next) => {
    let job = setAside(desk.job, [...block, key], RIVAL);
    for (const one of rivals) job = marked(job, [...block, one], { offered: one === next });
    const path = [...block, next], isGiven = valueAt(job.tree, path) !== undefined;
    desk.change(isGiven ? job : bringBack(job, path, RIVAL), path);
  });

/**
 * So that nobody takes such a value for one that counts, or for lost.
 * @type {(job: Job, path: Path, rivals: string[]) => HTMLElement | false}
 */
export function whatIsSetAside(job, path, rivals) {
  const values = Object.entries(markAt(job, path).aside ?? {}).filter(([name]) => name !== RIVAL);
  for (const key of rivals) {
    values.push([titled(key), markAt(job, [...path.slice(0, -1), key]).aside?.[RIVAL]]);
  }
  const listed = values.filter(([, value]) => value !== undefined).map(([name, value]) => {
    const texts = textsIn(value), more = texts.length > SHOWN_VALUES ? ", …" : "";
    return `${name} (${texts.slice(0, SHOWN_VALUES).join(", ").slice(0, 80)}${more})`;
  });
  const text = `Set aside, and not used: ${listed.join("; ")}. Choose it again to bring it back.`;
  return listed.length > 0 && aside(element("span", { className: "unread" }, text));
}

/**
 * An offered key enters the spec only once it has a value.
 * @type {(form: Form, block: Path, keys: string[], shapeOf: (key: string) => Shape) => HTMLElement}
 */
export function keyChooser(form, block, keys, shapeOf) {
  const prompt = `Add ${keys.slice(0, NAMED_KEYS).map(spelt).join(", ")}…`;
  return adder(block, prompt, keys.map((key) => [key, titled(key)]), (key) => {
    const path = [...block, key], shape = shapeOf(key);
    let job = bringBack(marked(form.desk.job, path, { offered: true }), path, RIVAL);
    const isAList = kindIn(shape) === "array" && !shape.items?.enum;
    if (isAList && !valueAt(job.tree, path)) job = set(job, path, [blank(shape.items ?? {})]);
    form.add(job, path);
  });
}

/**
 * For a block whose keys are ids that the service knows, each with its words.
 * @type {(form: Form, block: Path, named: Record<string, string>) => HTMLElement}
 */
export function idChooser(form, block, named) {
  const free = Object.entries(named)
    .filter(([id]) => valueAt(form.desk.job.tree, [...block, id]) === undefined)
    .sort(([, first], [, second]) => first.localeCompare(second));
  return adder(block, "Add one…", free.map(([id, words]) => [id, words.replaceAll("`", "")]),
    (id) => form.add(set(form.desk.job, [...block, id], null), [...block, id]));
}

/**
 * @type {(block: Path, prompt: string, choices: [string, string][], add: (key: string) => void)
 *   => HTMLElement}
 */
const adder = (block, prompt, choices, add) => menu(element("select", {
  className: "add",
  ariaLabel: `Add to ${keyOf(block) || "the spec"}`,
  control: `${keyOf(block)} add`,
}, option("", prompt)), choices, add);

/**
 * For a block whose keys are the user's own. A name that is not yet added is part of the job.
 * @type {(form: Form, block: Path) => HTMLElement}
 */
export function keyNamer(form, block) {
  const { desk } = form, key = keyOf(block);
  const box = element("input", {
    value: markAt(desk.job, block).draft ?? "",
    placeholder: "Name",
    ariaLabel: `New name in ${key}`,
    control: `${key} add`,
  });
  const add = () => {
    const path = [...block, box.value.trim()], job = marked(desk.job, block, { draft: "" });
    if (box.value.trim()) form.add(set(job, path, valueAt(job.tree, path) ?? null), path);
  };
  box.oninput = () => desk.type(marked(desk.job, block, { draft: box.value }), block, box);
  box.onkeydown = (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    add();
  };
  return element("div", { className: "controls add" }, box, button("Add", add, `Add to ${key}`));
}
