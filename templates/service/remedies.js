// What the user can do about a doubt or an invalid result, beside it.

import { all, button, element, fill } from "./dom.js";
import { marked, markAt, set } from "./job.js";
import { own } from "./tree.js";

/** @import { Form } from "./form.js" */

/** @type {(words: string | undefined) => string[]} */
const listed = (words) => (words ? words.split(" ") : []);

/**
 * `leave` is called before the focus goes to the form.
 * @type {(root: HTMLElement, form: Form, leave?: () => void) => void}
 */
export function offerRemedies(root, form, leave = () => {}) {
  for (const place of all(".remedies", root)) {
    const { keys, confirm, waive } = place.dataset, assumptions = listed(confirm);
    const links = listed(keys).map((key) => button(`Go to ${form.nameOf(key)}`, () => {
      leave();
      form.go(key);
    }));
    const confirmations = assumptions.map((id) => {
      const what = own(form.setup.named.confirmed, id)?.replaceAll("`", "") ?? id;
      const title = assumptions.length > 1 ? `Confirm t${what.slice(1)}…` : "Confirm…";
      return justification(form, ["confirmed", id], title, "Confirm", "How is it known to hold?");
    });
    const waivers = listed(waive).map((id) => justification(form, ["waivers", id], "Waive…",
      "Waive", "Why can the result stand outside this range?"));
    fill(place, ...links, ...confirmations, ...waivers);
  }
}

/**
 * The reason is part of the job from its first letter, and of the spec once it is given.
 * @type {(form: Form, path: Path, title: string, act: string, question: string) => HTMLElement}
 */
function justification({ desk }, path, title, act, question) {
  const draft = markAt(desk.job, path).draft ?? "";
  const box = element("textarea", { value: draft, control: `${path} reason`, required: true });
  box.oninput = () => desk.type(marked(desk.job, path, { draft: box.value }), path, box);
  const sheet = element("form", {},
    element("label", {}, `${question} The report prints this.`, box), element("button", {}, act));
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
