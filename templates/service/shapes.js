// Reading the JSON Schema: the shapes that a value may take, and the one that it has.

import { asBlock, asText, isBlock, isEmpty, own } from "./tree.js";
import { spelt } from "./words.js";

export const ONE = "one value", LIST = "a list", FILE = "a file";

/**
 * The service sends each part that repeats once. This puts it in every place that refers to it.
 * @type {(schema: Schema) => void}
 */
export function writeOut(schema) {
  const shared = schema.$defs ?? {};
  /** @type {(part: Schema) => void} */
  function within(part) {
    const keys = part.properties ?? {};
    for (const [key, inner] of Object.entries(keys)) {
      if (inner.$ref) keys[key] = shared[inner.$ref.replace("#/$defs/", "")] ?? inner;
      else within(inner);
    }
    for (const inner of [...(part.anyOf ?? []), ...(part.oneOf ?? []), part.items, part.additionalProperties]) {
      if (inner) within(inner);
    }
  }
  [schema, ...Object.values(shared)].forEach(within);
}

/** @type {(schema: Schema) => "single" | "array" | "object"} */
export function kindIn(schema) {
  if (schema.oneOf || schema.type === "object") return "object";
  return schema.type === "array" ? "array" : "single";
}

/**
 * The schema of an assessment is long, and is compared at each drawing.
 * @type {WeakMap<Schema, string>}
 */
const outlines = new WeakMap();

/** @type {(schema?: Schema) => string | undefined} */
function outlineOf(schema) {
  if (schema && !outlines.has(schema)) {
    outlines.set(schema, JSON.stringify({ ...schema, description: undefined }));
  }
  return schema && outlines.get(schema);
}

/** @type {(first?: Schema, second?: Schema) => boolean} */
const isAlike = (first, second) => outlineOf(first) === outlineOf(second);

/** @type {(schema: Schema) => Schema[]} */
function alternatives(schema) {
  if (!schema.anyOf) return [schema];
  const [first, second] = schema.anyOf;
  // "A list, or one item without brackets" is just a list.
  if (first.type === "array" && isAlike(first.items, second)) return [first];
  return schema.anyOf.flatMap(alternatives);
}

/**
 * `fileKeys` are those that mean something only beside a file.
 * @type {(schema: Schema, fileKeys: string[]) => Shape[]}
 */
export function shapesOf(schema, fileKeys) {
  const found = alternatives(schema), singles = found.filter((one) => kindIn(one) === "single");
  const filed = found.find((one) => one.required?.includes("file"));
  const bare = singles.length === 1 && isAlike(singles[0], filed?.properties?.file);
  /** @type {Shape[]} */
  const shapes = [];
  if (singles.length > 1) shapes.push({ name: ONE });
  else if (singles.length && !bare) shapes.push({ ...singles[0], name: ONE });
  for (const one of found.filter((shape) => !singles.includes(shape))) {
    if (kindIn(one) === "array") shapes.push({ ...one, name: LIST });
    else if (one === filed) shapes.push({ ...one, name: FILE, bare });
    else if (one.properties?.file && found.length > 1) shapes.push(...typedOrFiled(one, fileKeys));
    else shapes.push({ ...one, name: one.title ?? "by name" });
  }
  return shapes;
}

/**
 * A block such as Charpy's takes either typed values or a file, and so is two shapes.
 * @type {(schema: Schema, fileKeys: string[]) => Shape[]}
 */
function typedOrFiled(schema, fileKeys) {
  const clash = schema.not?.anyOf?.find(({ required }) => required?.includes("file"));
  const takes = clash?.required?.find((key) => key !== "file");
  if (!takes) return [{ ...schema, name: FILE }];
  const keys = Object.entries(schema.properties ?? {});
  const typed = keys.filter(([key]) => !fileKeys.includes(key));
  const name = typed.slice(0, 2).map(([key]) => spelt(key)).join(" and ");
  const filed = Object.fromEntries(keys.filter(([key]) => key !== takes));
  return [
    { ...schema, properties: Object.fromEntries(typed), name, takes },
    { ...schema, properties: filed, required: ["file"], name: FILE },
  ];
}

/**
 * A value that fits no shape gets one of its own, so that nothing in a spec is out of sight.
 * @type {(shapes: Shape[], value: Tree, picked?: string) => Shape}
 */
export function shapeFor(shapes, value, picked) {
  const pickedShape = shapes.find(({ name }) => name === picked);
  if (isEmpty(value)) return pickedShape ?? shapes[0];
  const list = shapes.find(({ name }) => name === LIST);
  if (Array.isArray(value)) return list ?? { type: "array", items: {}, name: LIST };
  if (!isBlock(value)) {
    return shapes.find(({ name, bare }) => name === ONE || bare) ?? list ?? { name: ONE };
  }
  const blocks = shapes.filter((shape) => kindIn(shape) === "object");
  const fitting = blocks.filter(({ properties }) =>
    Object.keys(value).every((key) => own(properties, key)));
  // A grid alone fits a table's shape too, which would ask for a file.
  const alone = fitting.find(({ title }) => title && Object.keys(value).length > 0);
  const fallback = blocks.findLast(({ title }) => !title);
  return fitting.find((shape) => shape === pickedShape) ?? alone ?? fitting[0] ?? fallback ?? list
    ?? { type: "object", additionalProperties: {}, name: "by name" };
}

/**
 * Of blocks told apart by one key, such as the method: the one that the value names.
 * @type {(schema: Schema, value: Tree) => Schema}
 */
export function variantFor(schema, value) {
  const variants = schema.oneOf;
  if (!variants) return schema;
  const [first] = variants, keys = first.properties ?? {};
  const key = first.required?.find((name) => keys[name].enum?.length === 1) ?? "";
  const names = variants.map((one) => String(one.properties?.[key].enum?.[0]));
  const shared = Object.entries(keys).filter(([name, part]) =>
    name === key || variants.every((one) => isAlike(one.properties?.[name], part)));
  const variant = variants[names.indexOf(asText(asBlock(value)[key]))]
    ?? { ...first, properties: Object.fromEntries(shared) };
  return { ...variant, properties: { ...variant.properties, [key]: { enum: names } } };
}

/** @type {(shape: Schema) => Tree} */
export const blank = (shape) => (kindIn(shape) === "object" ? {} : null);
