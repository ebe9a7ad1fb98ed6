// What a job takes from the files that it includes. They stay files, and the form only shows them.

import { ask } from "./client.js";
import { aside, element } from "./dom.js";
import { partsOf } from "./files.js";
import { asBlock, own, pathOf, textsIn, valueAt, withValue } from "./tree.js";

/** @type {(job: Job) => Promise<Included>} */
export async function includedIn(job) {
  if (!textsIn(job.tree.include).length) return {};
  return (await ask("page/included", partsOf(job))).json();
}

/**
 * The spec with the included values in their places. It is never written or sent.
 * @type {(tree: Block, included: Included) => Block}
 */
export function withIncluded(tree, included) {
  let whole = tree;
  for (const [key, { value }] of Object.entries(included)) {
    // The user may have typed a value since the service was asked.
    if (valueAt(tree, pathOf(key)) !== undefined) continue;
    whole = asBlock(withValue(whole, pathOf(key), value));
  }
  return whole;
}

/**
 * Whether the key, a block that holds it or a key within it comes from an included file.
 * @type {(included: Included, key: string) => boolean}
 */
export const isIncluded = (included, key) => Object.keys(included)
  .some((one) => `${key}.`.startsWith(`${one}.`) || one.startsWith(`${key}.`));

/** @type {(included: Included, key: string) => HTMLElement | false} */
export function whereItComesFrom(included, key) {
  const given = own(included, key);
  return given !== undefined && aside(element("span", { className: "included" },
    `From ${given.origin}: ${given.typed.replace(/\.$/, "")}. What you give here replaces it.`));
}
