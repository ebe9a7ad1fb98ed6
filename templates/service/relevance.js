// Which keys the methods and flaws of a spec read, as the service declares it.

import { asList, asText, own, valueAt } from "./tree.js";

/** @typedef {ReturnType<typeof relevance>} Relevance */

/** @type {(key: string) => string} */
const bare = (key) => key.replace(/^assessments\[\d+\]\.(stages\[\d+\]\.)?/, "");

/** @param {Fields} fields @param {Block} tree */
export function relevance(fields, tree) {
  const assessments = asList(tree.assessments);
  const holders = [tree, ...assessments, ...asList(tree.cases)];
  const types = new Set([
    ...holders.map((one) => asText(valueAt(one, ["component", "type"]))),
    ...asList(valueAt(tree, ["cases", "grid", "component.type"])).map(asText),
  ]);
  const methods = assessments
    .map((one) => own(fields.reads, asText(valueAt(one, ["method"]))))
    .filter((byType) => byType !== undefined);
  const read = methods.flatMap((byType) => [...types].flatMap((type) => own(byType, type) ?? []));
  // With no type that the page knows, any key may apply, and none is yet needed.
  const keys = new Set(read.length ? read.flatMap((one) => one.keys) : fields.known);
  const needed = new Set(["component.type", ...read.flatMap((one) => one.needed)]);
  const judging = read.find((one) => one.either[0].length > 0);
  const either = (judging ?? read[0] ?? Object.values(methods[0] ?? {})[0])?.either ?? [];
  const onlyOrders = read.length > 0 && !judging;
  const byTemperature = assessments
    .some((one) => asList(valueAt(one, ["find"]))
      .some((asked) => asked === "critical-temperature" || asked === "pressure-temperature"));
  return {
    /** @param {string} key */
    applies: (key) => !fields.known.includes(key) || keys.has(key),
    /** @param {string} key */
    needs: (key) => needed.has(bare(key)),
    /** @param {string} key */
    isUsual: (key) =>
      fields.usual.includes(bare(key)) && (read.length > 0 || !key.startsWith("load."))
        && !(onlyOrders && /^toughness\.\w+$/.test(key)),
    /** @param {string} key */
    isJudged: (key) => fields.known.includes(key) || key !== bare(key) || /^document\./.test(key),
    /** @param {string} key */
    rivalsOf: (key) => either.find((group) => group.length > 1 && group.includes(key)),
    firstRival: byTemperature ? "charpy" : "",
    types: methods.length ? [...new Set(methods.flatMap(Object.keys))] : null,
  };
}
