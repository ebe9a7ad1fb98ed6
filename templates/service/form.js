// The form as a whole: drawing it, finding a field in it, and where the focus goes.

import { all, controlNamed, element, fill, keepingTheFocus, prose } from "./dom.js";
import { drawBlock } from "./fields.js";
import { withIncluded } from "./included.js";
import { relevance } from "./relevance.js";
import { asText, keyOf, own, pathOf, valueAt } from "./tree.js";
import { titled } from "./words.js";

/** @import { Change, Desk } from "./desk.js" */

/** @type {(problem: Problem) => boolean} */
export const isBlank = ({ message }) => /is missing\.$|needed but missing\.$/.test(message);

export class Form {
  count = 0;
  /** The keys of the folded items that the user has opened. */
  unfolded = new Set();
  /** The keys of fields that a link has brought onto the page. That is no step of the history. */
  revealed = new Set();
  /** @type {{problems: Problem[], byCase: string[]}} */
  remarks = { problems: [], byCase: [] };
  /** @type {Included} */
  included = {};

  /** @param {HTMLElement} host @param {Setup} setup @param {Desk} desk */
  constructor(host, setup, desk) {
    this.host = host;
    this.setup = setup;
    this.desk = desk;
    this.relevant = relevance(setup.fields, {});
  }

  /** @param {Change} change */
  follow({ path, typing, undone, opened }) {
    if (opened) {
      this.unfolded.clear();
      this.revealed.clear();
      this.included = {};
    }
    if (undone && path) this.unfold(path);
    if (!typing) this.draw();
    const changed = undone && path && this.find(keyOf(path));
    // What is undone must be seen.
    if (changed) {
      changed.scrollIntoView({ block: "nearest" });
      changed.animate({ background: ["#fff3c4", "transparent"] }, 900);
    }
  }

  /** @param {Included} included */
  include(included) {
    if (JSON.stringify(included) === JSON.stringify(this.included)) return;
    this.included = included;
    this.draw();
  }

  get wholeTree() {
    return withIncluded(this.desk.job.tree, this.included);
  }

  draw() {
    this.count = 0;
    this.relevant = relevance(this.setup.fields, this.wholeTree);
    keepingTheFocus(() => fill(this.host, ...drawBlock(this, this.setup.schema, [])));
    this.drawSketch();
    this.remark(this.remarks);
  }

  drawSketch() {
    /** @param {string} key */
    const typed = (key) => asText(valueAt(this.wholeTree, ["component", key])).trim();
    const bySide = own(this.setup.sketches, typed("type"));
    if (!bySide) return;
    const side = own(this.setup.sides, typed("side").toLowerCase()) ?? "";
    const innerHTML = own(bySide, side) ?? bySide[""];
    this.find("component.type")?.after(element("figure", { id: "sketch", innerHTML }));
  }

  focusFirstNeeded() {
    const needed = /** @type {HTMLInputElement[]} */ (all("[aria-required]", this.host));
    needed.find((box) => !box.value)?.focus({ preventScroll: true });
  }

  /** @param {Path} path */
  unfold(path) {
    for (let depth = 1; depth <= path.length; depth++) {
      this.unfolded.add(keyOf(path.slice(0, depth)));
    }
  }

  /**
   * A change that brings a new field, into which the user will type next.
   * @param {Job} job @param {Path} path
   */
  add(job, path) {
    this.unfold(path);
    this.desk.change(job, path);
    this.enter(this.find(keyOf(path)), "nearest");
  }

  /**
   * The focus goes to where it could be added again, and not to another field's ×.
   * @param {Job} job @param {Path} path
   */
  remove(job, path) {
    this.revealed.delete(keyOf(path));
    this.desk.change(job, path);
    controlNamed(`${keyOf(path.slice(0, -1))} add`)?.focus({ preventScroll: true });
  }

  /**
   * To a key as the service writes it, which is put on the page if it is not there.
   * @param {string} key
   */
  go(key) {
    const path = pathOf(key);
    if (!this.exactly(key)) {
      for (const depth of path.keys()) this.revealed.add(keyOf(path.slice(0, depth + 1)));
      this.unfold(path);
      this.draw();
    }
    const field = this.find(key);
    if (!field || field.dataset.key === key) return this.enter(field, "center");
    // It is given in another way. What is typed next must not land in another key's box.
    field.tabIndex = -1;
    field.scrollIntoView({ block: "center" });
    field.focus({ preventScroll: true });
  }

  /**
   * The key of a box that is only waiting to be filled, on the page or not.
   * What a whole block lacks has none, so its message must be shown.
   * @param {Problem} problem
   */
  blankKeyOf(problem) {
    const key = problem.key ?? "", field = this.find(key);
    if (!isBlank(problem)) return "";
    if (field?.matches(".field")) return field.dataset.key ?? "";
    const shared = key.replace(/^assessments\[\d+\]\./, "");
    if (this.setup.fields.known.includes(shared)) return shared;
    const isAnOption = /^\w+$/.test(shared) && !own(this.setup.schema.properties, shared);
    return isAnOption && shared !== key ? key : "";
  }

  /**
   * Never onto a chooser of shapes, where one arrow key would change the field.
   * @param {HTMLElement | undefined} field @param {ScrollLogicalPosition} block
   */
  enter(field, block) {
    if (!field) return;
    const [box = field] = all('[data-control$=" value"], [data-control$=" add"]', field);
    box.scrollIntoView({ block });
    box.focus({ preventScroll: true });
  }

  /** @param {string} key */
  exactly(key) {
    const name = CSS.escape(key);
    return all(`[data-key="${name}"]`, this.host)[0]
      ?? all(`[data-rivals~="${name}"]`, this.host)[0];
  }

  /**
   * The field of a key as the service writes it, or else the nearest that holds it.
   * @param {string} key
   * @returns {HTMLElement | undefined}
   */
  find(key) {
    // What a whole block lacks is placed at the assessment that needs it.
    let found = this.exactly(key) ?? this.exactly(key.replace(/^assessments\[\d+\]\./, ""));
    for (const path = pathOf(key); !found && path.length > 1;) {
      path.pop();
      found = this.exactly(keyOf(path));
    }
    return found;
  }

  /**
   * With the blocks that hold it, since several have a Temperature.
   * @param {string} key
   */
  nameOf(key) {
    const path = pathOf(key);
    /** @type {string[]} */
    const names = [];
    for (const [depth, step] of path.entries()) {
      const id = asText(valueAt(this.desk.job.tree, [...path.slice(0, depth + 1), "id"]));
      const words = own(own(this.setup.named, keyOf(path.slice(0, depth))), String(step));
      if (typeof step === "string") names.push(words?.replaceAll("`", "") ?? titled(step));
      else names.push(`${names.pop()?.replace(/s$/, "")} ${id ? `“${id}”` : step + 1}`);
    }
    return names.join(" › ");
  }

  /**
   * Shows the service's problems at their fields. A blank is marked calmly.
   * @param {Form["remarks"]} remarks
   */
  remark(remarks) {
    this.remarks = remarks;
    for (const old of all(".blank", this.host)) old.classList.remove("blank");
    for (const old of all(".error, .overridden", this.host)) old.remove();
    for (const old of all("[aria-invalid]", this.host)) old.ariaInvalid = null;
    for (const problem of remarks.problems) {
      const field = this.find(problem.key ?? "");
      const words = prose(`${problem.message} ${problem.mend}`);
      const error = element("p", { className: "error" }, ...words);
      if (this.blankKeyOf(problem)) field?.classList.toggle("blank", field.matches(".field"));
      else if (!field?.matches(".field")) field?.firstChild?.after(error);
      else {
        field.append(error);
        all('[data-control$=" value"]', field)[0].ariaInvalid = "true";
      }
    }
    for (const key of remarks.byCase) {
      all(`.field[data-key="${CSS.escape(key)}"]`, this.host)[0]?.append(
        element("p", { className: "aside overridden" },
          "The cases give their own. This serves only those that do not."));
    }
  }
}
