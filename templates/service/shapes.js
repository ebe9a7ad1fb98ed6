// Reading the JSON Schema: the shapes that a value may take, and the one that it has.

export const kindOf = (value) =>
  Array.isArray(value) ? "array" : value !== null && typeof value === "object" ? "object" : "single";

export const kindIn = (schema) =>
  schema.oneOf ? "object" : ["array", "object"].includes(schema.type) ? schema.type : "single";

export const own = (holder, key) => (holder && Object.hasOwn(holder, key) ? holder[key] : undefined);

export function shapesOf(schema) {
  if (!schema.anyOf) return [schema];
  const [first, second] = schema.anyOf;
  // "A list, or one item without brackets" is just a list.
  if (first.type === "array" && JSON.stringify(first.items) === JSON.stringify(second)) return [first];
  const shapes = schema.anyOf.flatMap(shapesOf);
  const singles = shapes.filter((shape) => kindIn(shape) === "single");
  return singles.length > 1 ? [{}, ...shapes.filter((shape) => !singles.includes(shape))] : shapes;
}

/** A value that fits no shape gets one of its own, so that nothing in a spec is out of sight. */
export function shapeFor(shapes, value) {
  if (value === undefined || value === null) return shapes[0];
  const kind = kindOf(value);
  return shapes.find((shape) => kindIn(shape) === kind)
    ?? shapes.find((shape) => shape.type === "array")
    ?? (kind === "single" ? {} : { type: kind, items: {}, additionalProperties: {} });
}

/** Of blocks told apart by one key, such as the method: the one that the value names. */
export function variantFor(schema, value) {
  if (!schema.oneOf) return schema;
  const [first] = schema.oneOf;
  const key = first.required.find((name) => first.properties[name].enum?.length === 1);
  const names = schema.oneOf.map((variant) => variant.properties[key].enum[0]);
  const shared = Object.entries(first.properties).filter(([name, part]) =>
    schema.oneOf.every((variant) => JSON.stringify(variant.properties[name]) === JSON.stringify(part)));
  const variant = schema.oneOf[names.indexOf(value?.[key])] ?? { ...first, properties: Object.fromEntries(shared) };
  return { ...variant, properties: { ...variant.properties, [key]: { enum: names, redraws: true } } };
}

export const shapeName = (shape) =>
  ({ single: "one value", array: "a list" })[kindIn(shape)] ?? (shape.properties?.file ? "a file" : "by name");

export const blank = (shape) => ({ single: null, array: [], object: {} })[kindIn(shape)];
