// Which keys the methods and flaws of a spec read, as the service declares it.

import { own } from "./shapes.js";

const listed = (value) => (Array.isArray(value) ? value : [value]).filter(Boolean);

export function relevance(fields, tree) {
  const assessments = listed(tree.assessments), holders = [tree, ...assessments, ...listed(tree.cases)];
  const types = holders.map((one) => one.component?.type).filter((type) => typeof type === "string");
  const methods = assessments.map((one) => own(fields.reads, one.method)).filter(Boolean);
  const read = methods.flatMap((byType) => types.map((type) => own(byType, type))).filter(Boolean);
  // With no type that the page knows, any key may apply, and none is yet needed.
  const keys = new Set(read.length ? read.flatMap((one) => one.keys) : fields.known);
  const needed = new Set(["component.type", ...read.flatMap((one) => one.needed)]);
  const either = (read[0] ?? Object.values(methods[0] ?? {})[0])?.either ?? [];
  const byTemperature = assessments.some((one) => listed(one.find).includes("critical-temperature"));
  const bare = (path) => path.replace(/^assessments\[\d+\]\./, "");
  const isJudged = (path) => fields.known.includes(path) || path !== bare(path) || path.startsWith("document.");
  return {
    applies: (path) => !fields.known.includes(path) || keys.has(path),
    needs: (path) => needed.has(bare(path)),
    /** A key that the service has not judged is shown. */
    isUsual: (path) => !isJudged(path) || needed.has(bare(path)) || (read.length > 0 || !path.startsWith("load.")) && fields.usual.includes(bare(path)),
    rivalsOf: (path) => either.find((group) => group.length > 1 && group.includes(path)),
    first: byTemperature ? "charpy" : null,
    types: methods.length ? [...new Set(methods.flatMap(Object.keys))] : null,
  };
}
