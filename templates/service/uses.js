// Where a spec reads a table, and the edits that change how.

import { RIVAL } from "./choosers.js";
import { fileAt } from "./files.js";
import { marked, set, setAside } from "./job.js";
import { FILE, LIST, ONE } from "./shapes.js";
import { asBlock, asList, asText, isBlock, own, textsIn, valueAt } from "./tree.js";

/** @typedef {{purpose: string, holder: Path, place: string[]}} Use */

export const CARRIED = "shown beside each result", RESULTS = "the results";
export const UNASKED = "as its heading says", NOT_READ = "not read";

const MEASURES = ["ctod", "k", "j", "charpy", "t27j", "t0", "master_curve", "j_r", "ctod_r"];
const CYCLES = ["spectrum", "history"];
/** @type {[string, string[]][]} */
const PLACES = [
  ["cases", ["cases"]],
  ["toughness", ["toughness", "ctod"]],
  ["toughness", ["toughness", "k"]],
  ["toughness", ["toughness", "j"]],
  ["toughness", ["toughness", "charpy"]],
  ["master-curve", ["toughness", "master_curve"]],
  ["tensile", ["material", "curve"]],
  ["spectrum", ["load", "spectrum"]],
  ["history", ["load", "history"]],
  ["profile", ["load", "stress_profile"]],
  ["secondary-profile", ["load", "secondary_profile"]],
  ["nomograph", ["constraint", "nomograph"]],
  ["gauges", ["gauges"]],
  ["law", ["law"]],
];
/** @type {Record<string, (assessment: Block) => unknown>} */
const TAKEN_BY = {
  nomograph: (one) => one.constraint,
  gauges: (one) => one.method === "j-design-curve",
  law: (one) => one.method === "fatigue-life",
};

/** @type {(job: Job, name: string) => Use[]} */
export function usesOf(job, name) {
  /** @type {Path[]} */
  const holders = [[]];
  for (const list of ["assessments", "cases"]) {
    for (const index of asList(job.tree[list]).keys()) holders.push([list, index]);
  }
  return holders
    .flatMap((holder) => PLACES.map(([purpose, place]) => ({ purpose, holder, place })))
    .filter(({ holder, place }) =>
      fileAt(job, asText(valueAt(job.tree, [...holder, ...place, "file"]))) === name);
}

/**
 * Where a proposed block would go. A key of assessments goes to those that take it, or the first.
 * @type {(job: Job, block: Block) => Use[]}
 */
export function usesFor(job, block) {
  const [purpose, place] = PLACES.find(([, path]) => isBlock(valueAt(block, path))) ?? [];
  if (!purpose || !place) return [];
  if (!(purpose in TAKEN_BY)) return [{ purpose, holder: [], place }];
  const takers = [...asList(job.tree.assessments).entries()].filter(([, one]) =>
    TAKEN_BY[purpose](asBlock(one)));
  const indices = takers.length ? takers.map(([index]) => index) : [0];
  return indices.map((index) => ({ purpose, holder: ["assessments", index], place }));
}

/**
 * The entries with values that cannot stay beside such a table.
 * @type {(job: Job, use: Use) => Path[]}
 */
export function displacedBy(job, { holder, place }) {
  let places = [place];
  if (place[0] === "toughness") places = MEASURES.map((key) => ["toughness", key]);
  if (CYCLES.includes(place[1])) places = CYCLES.map((key) => ["load", key]);
  return places.map((one) => [...holder, ...one])
    .filter((path) => valueAt(job.tree, path) !== undefined);
}

/** @type {(job: Job, block: Block) => Job} */
export function adopted(job, block) {
  let changed = job;
  for (const use of usesFor(job, block)) {
    const path = [...use.holder, ...use.place];
    for (const other of displacedBy(job, use)) {
      const value = valueAt(job.tree, other);
      const shape = Array.isArray(value) ? LIST : typeof value === "string" ? ONE : "";
      if (String(other) !== String(path)) changed = setAside(changed, other, RIVAL);
      else if (shape) changed = setAside(changed, other, shape);
    }
    changed = marked(set(changed, path, valueAt(block, use.place)), path, { shape: FILE });
  }
  return changed;
}

/**
 * What the block says of a column. The reader's own use of it may be another, or none.
 * @type {(keys: Block, column: TableColumn) => string}
 */
export function askedUse(keys, { names }) {
  /** @param {Tree} given */
  const namesIt = (given) => textsIn(given).some((name) => names.includes(name));
  const [role] = Object.entries(asBlock(keys.columns)).find(([, given]) => namesIt(given)) ?? [];
  if (role) return role;
  if (namesIt(keys.carry)) return CARRIED;
  if (namesIt(keys.column)) return RESULTS;
  return namesIt(keys.ignore) ? NOT_READ : UNASKED;
}

/**
 * The block with this use for the column. A column that had the role is then not read.
 * @type {(keys: Block, column: TableColumn, use: string, ignoresOld: boolean) => Block}
 */
export function withUse(keys, { names, address }, use, ignoresOld) {
  /** @param {Tree} given */
  const others = (given) => textsIn(given).filter((name) => !names.includes(name));
  /** @type {Record<string, string[]>} */
  const roles = Object.fromEntries(
    Object.entries(asBlock(keys.columns)).map(([role, given]) => [role, others(given)]));
  const lists = {
    carry: others(keys.carry), ignore: others(keys.ignore), column: others(keys.column),
  };
  if (use === NOT_READ) lists.ignore.push(address);
  else if (use === CARRIED) lists.carry.push(address);
  else if (use === RESULTS) lists.column.push(address);
  else if (use === "name") roles.name = [...(own(roles, "name") ?? []), address];
  else if (use !== UNASKED) {
    if (ignoresOld) lists.ignore.push(...(own(roles, use) ?? []));
    roles[use] = [address];
  }
  const columns = Object.entries(roles).filter(([, given]) => given.length)
    .map(([role, given]) => [role, given.length > 1 ? given : given[0]]);
  const changed = { ...keys, ...lists, columns: Object.fromEntries(columns) };
  return Object.fromEntries(Object.entries(changed).filter(([key, value]) =>
    !(key in lists || key === "columns") || textsIn(value).length));
}
