// Reading a spec's tree, and making a changed copy of it.
// As in a spec, one item may stand for a list, and a file's name for a block that names it.

/** @param {Tree} value @returns {value is Block} */
export function isBlock(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** @type {(value: Tree) => value is null | undefined} */
export const isEmpty = (value) => value === undefined || value === null;

/** @type {(value: Tree) => string} */
export const asText = (value) => (typeof value === "string" ? value : "");

/** @type {(value: Tree) => Tree[]} */
export function asList(value) {
  if (isEmpty(value)) return [];
  return Array.isArray(value) ? value : [value];
}

/** @type {(value: Tree) => Block} */
export function asBlock(value) {
  if (typeof value === "string") return { file: value };
  return isBlock(value) ? value : {};
}

/**
 * A user's key may be any word, such as `constructor`.
 * @type {<Value>(holder: Record<string, Value> | undefined, key: string) => Value | undefined}
 */
export const own = (holder, key) =>
  holder && Object.hasOwn(holder, key) ? holder[key] : undefined;

/** @type {<Value>(holder: Record<string, Value>, key: string) => Record<string, Value>} */
export const without = (holder, key) =>
  Object.fromEntries(Object.entries(holder).filter(([name]) => name !== key));

/** @type {(tree: Tree, path: Path) => Tree} */
export function valueAt(tree, path) {
  let value = tree;
  for (const step of path) {
    value = typeof step === "number" ? asList(value)[step] : own(asBlock(value), step);
  }
  return value;
}

/**
 * `undefined` removes a key, and blanks an item of a list.
 * @type {(tree: Tree, path: Path, value: Tree) => Tree}
 */
export function withValue(tree, [step, ...rest], value) {
  if (step === undefined) return value;
  const inner = withValue(valueAt(tree, [step]), rest, value);
  if (typeof step === "number") {
    const items = [...asList(tree)];
    items[step] = inner ?? null;
    return items;
  }
  return inner === undefined ? without(asBlock(tree), step) : { ...asBlock(tree), [step]: inner };
}

/** @type {(first: Tree, second: Tree) => boolean} */
export function isSame(first, second) {
  if (first === second) return true;
  if (Array.isArray(first) && Array.isArray(second)) {
    return first.length === second.length && first.every((item, at) => isSame(item, second[at]));
  }
  if (!isBlock(first) || !isBlock(second)) return false;
  const keys = Object.keys(first);
  return keys.length === Object.keys(second).length
    && keys.every((key) => isSame(first[key], own(second, key)));
}

/** @type {(value: Tree) => string[]} */
export function textsIn(value) {
  if (typeof value === "string") return [value];
  return Object.values(value ?? {}).flatMap(textsIn);
}

/**
 * As the service writes it: `assessments[1].id`.
 * @type {(path: Path) => string}
 */
export const keyOf = (path) =>
  path.map((step) => (typeof step === "number" ? `[${step + 1}]` : `.${step}`)).join("").slice(1);

/** @type {(key: string) => Path} */
export const pathOf = (key) =>
  [...key.matchAll(/\[(\d+)\]|[^.[]+/g)].map(([word, item]) => (item ? Number(item) - 1 : word));
