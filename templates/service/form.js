// The form, built from the schema. It edits the spec's tree in place, and only where it is touched.

import { control, ticks } from "./controls.js";
import { button, element, option, prose } from "./dom.js";
import { relevance } from "./relevance.js";
import { blank, kindIn, kindOf, own, shapeFor, shapeName, shapesOf, variantFor } from "./shapes.js";

// An inner block with more keys than this shows those that are given, and offers the rest.
const SHOWN_KEYS = 6;
const OPEN_ITEMS = 5;
const NAMED_KEYS = 5;
// The blocks in the order in which they are asked. Others are offered at the end.
const FIRST = ["component", "material", "toughness", "weld", "load", "assessments", "document"];
const CONTROLS = "input, select:not(.either), textarea";

// Only spelling: a word that is not here is shown as the key has it.
const SPELLINGS = new Map(Object.entries({
  ctod: "CTOD", cmod: "CMOD", scf: "SCF", k: "K", j: "J", beta: "β", beta0: "β0", alpha: "α", signoff: "sign-off",
  youngs: "Young’s", poissons: "Poisson’s", luders: "Lüders", ramberg: "Ramberg", osgood: "Osgood", swift: "Swift",
  t0: "T0", t27j: "T27J",
}));
const spelt = (key) => key.split("_").map((word) => SPELLINGS.get(word) ?? word).join(" ");
const titled = (key) => spelt(key).replace(/^[a-z](?=[a-z])/, (letter) => letter.toUpperCase());
const isEmpty = (value) => value === undefined || value === null;

export class Form {
  constructor(host, { schema, fields }, tree, changed) {
    Object.assign(this, { host, schema, fields, tree, changed, offered: new Set(), opened: new Set(), units: new Map() });
    this.draw();
  }

  draw() {
    const focused = document.activeElement?.closest("[data-key]")?.dataset.key;
    this.count = 0;
    this.relevant = relevance(this.fields, this.tree);
    this.host.replaceChildren(...this.block(this.schema, { path: "", depth: 0, get: () => this.tree }));
    this.drawn?.();
    if (focused) this.find(focused)?.querySelector(CONTROLS)?.focus({ preventScroll: true });
  }

  focusFirstNeeded() {
    [...this.host.querySelectorAll("[aria-required]")].find((one) => !one.value)?.focus({ preventScroll: true });
  }

  go(field) {
    field.scrollIntoView({ block: "center" });
    field.querySelector(CONTROLS)?.focus({ preventScroll: true });
  }

  titleOf(field) {
    return field.dataset.title;
  }

  /** Sets a value whose change alters which fields there are. */
  reshape(slot, value) {
    slot.set(value);
    this.draw();
    this.changed();
  }

  /** The field of a key as the service writes it, or else the nearest that holds it. */
  find(key) {
    const at = (path) => this.host.querySelector(`[data-key="${CSS.escape(path)}"], [data-rivals~="${CSS.escape(path)}"]`);
    // What a whole block lacks is placed at the assessment that needs it.
    const shared = at(key) ?? at(key.replace(/^assessments\[\d+\]\./, ""));
    if (shared) return shared;
    for (let path = key; path; path = path.slice(0, Math.max(path.lastIndexOf("."), path.lastIndexOf("["), 0))) {
      const found = at(path);
      if (found) return found;
    }
    return null;
  }

  /** A blank is marked calmly, unless its field is not on the page. */
  mark(problems, isBlank) {
    for (const old of this.host.querySelectorAll(".blank")) old.classList.remove("blank");
    for (const old of this.host.querySelectorAll(".error")) old.remove();
    for (const old of this.host.querySelectorAll("[aria-invalid]")) old.ariaInvalid = null;
    for (const problem of problems) {
      const { key, message, mend } = problem, field = this.find(key);
      if (!field) continue;
      if (isBlank(problem) && field.matches(".field")) {
        field.classList.add("blank");
        continue;
      }
      const error = element("p", { className: "error" }, ...prose(`${message} ${mend}`));
      if (field.matches(".field")) {
        field.append(error);
        field.querySelector(CONTROLS).ariaInvalid = "true";
      } else field.firstChild.after(error);
    }
  }

  markOverridden(keys) {
    for (const old of this.host.querySelectorAll(".overridden")) old.remove();
    for (const key of keys) {
      this.host.querySelector(`.field[data-key="${CSS.escape(key)}"]`)?.append(
        element("p", { className: "aside overridden" }, "The cases give their own. This serves only those that do not."));
    }
  }

  field(schema, slot, title, remove, either) {
    const shapes = shapesOf(schema), value = slot.get();
    let shape = shapeFor(shapes, value);
    const tools = [shapes.length > 1 && this.shapeChooser(shapes, shape, slot, title)];
    if (slot.path === "component.type" && this.relevant.types) shape = { enum: this.relevant.types };
    const repeats = slot.path === "component.type" || shape.enum?.length > 3 && shape.enum.every((name) => schema.description?.includes(name));
    const about = schema.description && !repeats && element("p", { className: "aside" }, ...prose(schema.description));
    const remover = remove && button("×", remove, `Remove ${title}`);
    const items = isEmpty(value) ? [] : kindOf(value) === "array" ? value : [value];
    const choices = shape.items?.enum?.map(String);
    let made;
    if (kindIn(shape) === "single" || (choices && items.every((item) => choices.includes(item)))) {
      const set = (given) => {
        if (schema.redraws || slot.path.endsWith("component.type")) return this.reshape(slot, given || undefined);
        slot.set(given.length ? given : undefined);
        this.changed();
      };
      const unit = { get: () => this.units.get(slot.path), set: (name) => this.units.set(slot.path, name) };
      const inWords = (name) => own(this.fields.words, name) ?? name.replaceAll("-", " ");
      const input = choices ? ticks(choices, items, set, inWords) : control(shape, value, set, { unit, inWords });
      const box = input.querySelector("input:not([type])") ?? input, needed = slot.needed || this.relevant.needs(slot.path);
      box.id = `field-${this.count++}`;
      if (needed) box.ariaRequired = "true";
      if (either) box.ariaLabel = title;
      made = element("div", { className: needed ? "field needed" : "field" }, either ?? element("label", { htmlFor: box.id }, title),
        element("div", { className: "controls" }, input, ...tools, !choices && remover),
        this.relevant.applies(slot.path) ? about : element("p", { className: "aside unread" }, "This flaw and method do not take this."));
    } else {
      const body = () => kindIn(shape) === "array" ? this.list(shape, slot, items, title) : this.block(shape, slot);
      const head = element(slot.folded ? "summary" : slot.depth === 1 ? "h2" : "h4", {},
        element("span", {}, either ?? title), ...tools, remover);
      made = element(slot.folded ? "details" : "section", { className: "group" }, head, about);
      // A long list of cases is built only where it is opened.
      if (slot.folded && !this.opened.has(slot.path)) {
        made.addEventListener("toggle", () => { this.opened.add(slot.path); made.append(...body()); }, { once: true });
      } else {
        made.open = true;
        made.append(...body());
      }
    }
    Object.assign(made.dataset, { key: slot.path, title });
    if (either) made.dataset.rivals = this.relevant.rivalsOf(slot.path).join(" ");
    return made;
  }

  shapeChooser(shapes, shape, slot, title) {
    const select = element("select", { className: "shape", ariaLabel: `${title} is given as` },
      ...shapes.map((one, index) => option(index, shapeName(one))));
    select.value = shapes.indexOf(shape);
    select.onchange = () => {
      const next = shapes[select.value], value = slot.get();
      this.offered.add(slot.path);
      this.reshape(slot, next.type === "array" && typeof value === "string" ? [value] : blank(next) ?? undefined);
    };
    return select;
  }

  block(shape, slot) {
    const value = slot.get() ?? {}, schema = variantFor(shape, value), known = schema.properties ?? {};
    const names = Object.keys(known), rows = [], more = [];
    const sparse = slot.depth > 1 && !slot.item && names.length > SHOWN_KEYS;
    for (const key of new Set([...(slot.depth ? [] : FIRST), ...names, ...Object.keys(value)])) {
      const child = this.child(slot, key), part = own(known, key), given = child.get();
      const needed = child.needed = schema.required?.includes(key);
      const rivals = this.relevant.rivalsOf(child.path)?.map((path) => path.split(".").at(-1));
      if (rivals && key === this.chosen(slot, rivals)) {
        child.needed = true;
        rows.push(this.field(part, child, titled(key), false, this.rivalChooser(slot, rivals, key)));
        continue;
      }
      const inside = slot.depth || !part?.properties ? [child.path] : Object.keys(part.properties).map((name) => `${key}.${name}`);
      if (given === undefined && (rivals || !inside.some(this.relevant.applies))) continue;
      // A key with one possible value, such as the format's version, is no question to ask.
      if (needed && part.enum?.length === 1 && String(part.enum[0]) === given) continue;
      const first = part && shapesOf(part)[0];
      const simple = part && (kindIn(first) === "single" || first.items?.enum);
      const always = part && (needed || (slot.depth ? simple && !sparse && this.relevant.isUsual(child.path) || this.relevant.needs(child.path) : FIRST.includes(key)));
      if (always || given !== undefined || this.offered.has(child.path)) {
        const remove = () => { this.offered.delete(child.path); this.reshape(child, undefined); };
        const removable = !always || !this.relevant.applies(child.path) || (!needed && slot.depth > 0 && (given === null || (part.anyOf && kindOf(given) !== "single")));
        rows.push(this.field(part ?? (schema.additionalProperties || {}), child, part ? titled(key) : key, removable && remove));
      } else more.push(key);
    }
    if (more.length) rows.push(this.keyChooser(more, slot));
    if (schema.additionalProperties) rows.push(this.keyNamer(slot));
    return rows;
  }

  /** Of keys that exclude each other: the one that is given or was picked, or else the first. */
  chosen(slot, rivals) {
    return rivals.find((key) => own(slot.get(), key) !== undefined)
      ?? rivals.find((key) => this.offered.has(this.child(slot, key).path))
      ?? (rivals.includes(this.relevant.first) ? this.relevant.first : rivals[0]);
  }

  rivalChooser(slot, rivals, key) {
    const select = element("select", { className: "either", ariaLabel: `${titled(slot.path)} is given by` },
      ...rivals.map((one) => option(one, titled(one))));
    select.value = key;
    select.onchange = () => {
      const next = this.child(slot, select.value).path;
      for (const one of rivals) this.offered.delete(this.child(slot, one).path);
      this.offered.add(next);
      this.reshape(this.child(slot, key), undefined);
      this.find(next).querySelector(".either").focus();
    };
    return select;
  }

  /** An offered key enters the spec only once it has a value. */
  keyChooser(keys, slot) {
    const select = element("select", { className: "add", ariaLabel: `Add to ${slot.path || "the spec"}` },
      option("", `Add ${keys.slice(0, NAMED_KEYS).map(spelt).join(", ")}…`), ...keys.map((key) => option(key, titled(key))));
    select.onchange = () => {
      const { path } = this.child(slot, select.value);
      this.offered.add(path);
      this.draw();
      this.find(path).querySelector(CONTROLS)?.focus();
    };
    return select;
  }

  keyNamer(slot) {
    const box = element("input", { placeholder: "Name", ariaLabel: `New name in ${slot.path}` });
    const add = () => {
      const child = this.child(slot, box.value.trim());
      if (box.value.trim() && child.get() === undefined) this.reshape(child, null);
    };
    box.onkeydown = (event) => { if (event.key === "Enter") add(); };
    return element("div", { className: "controls add" }, box, button("Add", add, `Add to ${slot.path}`));
  }

  list(shape, slot, items, title) {
    // The list is read afresh each time, since typing in one item does not draw the others again.
    const now = () => { const held = slot.get(); return isEmpty(held) ? [] : kindOf(held) === "array" ? held : [held]; };
    const rows = items.map((item, index) => {
      const child = {
        path: `${slot.path}[${index + 1}]`,
        depth: slot.depth + 1,
        item: true,
        folded: items.length > OPEN_ITEMS && kindOf(item) === "object",
        get: () => now()[index],
        set: (value) => slot.set(now().with(index, value ?? null)),
      };
      const remove = () => this.reshape(slot, now().length > 1 ? now().toSpliced(index, 1) : undefined);
      const name = child.folded && Object.values(item).find((part) => typeof part === "string");
      return this.field(shape.items, child, `${title.replace(/s$/, "")} ${index + 1}${name ? `: ${name}` : ""}`, remove);
    });
    const add = () => {
      this.opened.add(`${slot.path}[${now().length + 1}]`);
      this.reshape(slot, [...now(), blank(shapesOf(shape.items)[0])]);
    };
    return [...rows, element("div", { className: "add" }, button("Add one", add, `Add to ${slot.path}`))];
  }

  child(slot, key) {
    return {
      path: slot.path ? `${slot.path}.${key}` : key,
      depth: slot.depth + 1,
      get: () => own(slot.get(), key),
      set(value) {
        if (isEmpty(slot.get())) slot.set({});
        if (value === undefined) delete slot.get()[key];
        else Object.defineProperty(slot.get(), key, { value, enumerable: true, writable: true, configurable: true });
      },
    };
  }
}
