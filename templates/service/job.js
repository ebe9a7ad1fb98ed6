// The edits of a job. Each gives a new job, and leaves the old one for the history.

import { asBlock, asList, own, textsIn, valueAt, without, withValue } from "./tree.js";

/** @type {(job: Job, path: Path) => Mark} */
export const markAt = (job, path) => job.marks[JSON.stringify(path)] ?? {};

/** @type {(job: Job, path: Path, mark: Mark) => Job} */
export const marked = (job, path, mark) =>
  ({ ...job, marks: { ...job.marks, [JSON.stringify(path)]: { ...markAt(job, path), ...mark } } });

/** @type {(job: Job, path: Path, value: Tree) => Job} */
export function set(job, path, value) {
  let changed = { ...job, tree: asBlock(withValue(job.tree, path, value)) };
  for (const [depth, step] of path.entries()) {
    const list = path.slice(0, depth);
    // An item that stood alone is now the first of a list, and its comments go with it.
    if (typeof step === "number" && !Array.isArray(valueAt(job.tree, list))) {
      changed = moved(changed, list, (rest) => (typeof rest[0] === "string" ? [0, ...rest] : rest));
    }
  }
  if (markAt(job, path).unset) changed = marked(changed, path, { unset: false });
  // In `Weld #3` the reader asks whether a comment was meant. Typing the value anew answers that.
  const { beside } = markAt(job, path);
  return beside && /^ #\d/.test(beside) ? marked(changed, path, { beside: ` ${beside}` }) : changed;
}

/**
 * The marks of later items move up with them. Those of this one are kept under its values.
 * @type {(job: Job, list: Path, index: number) => Job}
 */
export function removeItem(job, list, index) {
  const items = asList(valueAt(job.tree, list));
  let gone = `${textsIn(items[index])[0] ?? "blank"}, removed`;
  const isTaken = () => Object.keys(job.marks).some((key) => key.includes(JSON.stringify(gone)));
  while (isTaken()) gone += " again";
  const left = items.toSpliced(index, 1);
  const asAList = set(job, [...list, 0], items[0]);
  return moved(set(asAList, list, left.length ? left : undefined), list, ([step, ...rest]) => {
    if (typeof step !== "number") return step === undefined ? [] : [step, ...rest];
    if (step === index) return [gone, ...rest];
    return [step > index ? step - 1 : step, ...rest];
  });
}

/**
 * Takes a value out of the spec, and keeps it under the name of the choice that brings it back.
 * @type {(job: Job, path: Path, choice: string) => Job}
 */
export function setAside(job, path, choice) {
  const value = valueAt(job.tree, path);
  if (value === undefined) return job;
  const emptied = set(job, path, undefined);
  if (!textsIn(value).length) return emptied;
  return marked(emptied, path, { aside: { ...markAt(job, path).aside, [choice]: value } });
}

/** @type {(job: Job, path: Path, choice: string) => Job} */
export function bringBack(job, path, choice) {
  const aside = markAt(job, path).aside ?? {}, value = own(aside, choice);
  if (value === undefined) return job;
  return marked(set(job, path, value), path, { aside: without(aside, choice) });
}

/** @type {(job: Job) => "si" | "us"} */
export const unitsOf = (job) =>
  /^\s*us\s*$/i.test(String(valueAt(job.tree, ["document", "units"]))) ? "us" : "si";

/**
 * No value is converted. Blank boxes forget their units, and so take those of the system.
 * @type {(job: Job, system: string) => Job}
 */
export function inUnits(job, system) {
  const path = ["document", "units"];
  const isStated = system === "us" || valueAt(job.opened, path) !== undefined;
  const marks = Object.entries(job.marks).map(([key, mark]) => [key, { ...mark, unit: undefined }]);
  return set({ ...job, marks: Object.fromEntries(marks) }, path, isStated ? system : undefined);
}

/** @type {(job: Job, name: string, file: HeldFile | undefined) => Job} */
export const withFile = (job, name, file) =>
  ({ ...job, files: file ? { ...job.files, [name]: file } : without(job.files, name) });

/**
 * Gives other paths to the marks at and below `root`.
 * @type {(job: Job, root: Path, move: (rest: Path) => Path) => Job}
 */
function moved(job, root, move) {
  const marks = Object.entries(job.marks).map(([key, mark]) => {
    /** @type {Path} */
    const path = JSON.parse(key);
    if (!root.every((step, depth) => path[depth] === step)) return [key, mark];
    return [JSON.stringify([...root, ...move(path.slice(root.length))]), mark];
  });
  return { ...job, marks: Object.fromEntries(marks) };
}
