// What the user can do about a doubt or an invalid result, beside it.

import { all, aside, button, element, fill } from "./dom.js";
import { marked, markAt, set } from "./job.js";
import { toItsPanel } from "./tables.js";
import { asList, keyOf, own, pathOf, valueAt } from "./tree.js";

/** @import { Form } from "./form.js" */

const COVERS_ALL =
  "A waiver or a confirmation covers every case. Give it beside the results of the whole job.";

/** @type {(words: string | undefined) => string[]} */
const listed = (words) => (words ? words.split(" ") : []);

/**
 * With `leave`, the results are those of one case, in a window that must close first.
 * @type {(root: HTMLElement, form: Form, leave?: () => void) => void}
 */
export function offerRemedies(root, form, leave) {
  const { job } = form.desk;
  for (const place of all(".remedies", root)) {
    const { keys, confirm, waive, file = "" } = place.dataset, assumptions = listed(confirm);
    const fields = listed(keys).flatMap((key) => fieldFor(job, key, place.dataset.case));
    const links = fields.map((key) => button(`Go to ${form.nameOf(key)}`, () => {
      leave?.();
      form.go(key);
    }));
    const panel = toItsPanel(job, file, leave);
    if (leave) {
      // A reason that is true of this case would be printed for all.
      fill(place, ...links, panel, (confirm || waive) && aside(COVERS_ALL));
      continue;
    }
    const confirmations = assumptions.map((id) => {
      const what = own(form.setup.named.confirmed, id)?.replaceAll("`", "") ?? id;
      const title = assumptions.length > 1 ? `Confirm t${what.slice(1)}…` : "Confirm…";
      return justification(form, ["confirmed", id], title, "Confirm", "How is it known to hold?");
    });
    const waivers = listed(waive).map((id) => justification(form, ["waivers", id], "Waive…",
      "Waive", "Why can the result stand outside this range?"));
    fill(place, ...links, panel, ...confirmations, ...waivers);
  }
}

/**
 * A typed case may give its own. Values that are typed as a list have no keys of a file.
 * @type {(job: Job, key: string, name?: string) => string[]}
 */
function fieldFor({ tree }, key, name) {
  const path = pathOf(key);
  const index = asList(tree.cases).findIndex((one) => name && valueAt(one, ["name"]) === name);
  const ofTheCase = ["cases", index, ...path];
  if (index >= 0 && valueAt(tree, ofTheCase) !== undefined) return [keyOf(ofTheCase)];
  return Array.isArray(valueAt(tree, path.slice(0, -1))) ? [] : [key];
}

/**
 * The reason is part of the job from its first letter, and of the spec once it is given.
 * @type {(form: Form, path: Path, title: string, act: string, question: string) => HTMLElement}
 */
function justification({ desk }, path, title, act, question) {
  const draft = markAt(desk.job, path).draft ?? "";
  const box = element("textarea", { value: draft, control: `${path} reason`, required: true });
  box.oninput = () => {
    desk.type(marked(desk.job, path, { draft: box.value }), path, box);
    // One assumption may stand under several headings.
    const twins = all(`[data-control="${CSS.escape(`${path} reason`)}"]`);
    for (const twin of twins) if (twin !== box) Object.assign(twin, { value: box.value });
  };
  const sheet = element("form", {},
    element("label", {}, `${question} It covers every case, and is printed.`, box),
    element("button", {}, act));
  sheet.onsubmit = (event) => {
    event.preventDefault();
    const reason = box.value.trim();
    if (reason) desk.change(set(marked(desk.job, path, { draft: "" }), path, reason), path);
  };
  const summary = element("summary", {}, title);
  const details = element("details", { open: Boolean(draft) }, summary, sheet);
  summary.onclick = (event) => {
    event.preventDefault();
    details.open = !details.open;
    box.focus();
  };
  return details;
}
