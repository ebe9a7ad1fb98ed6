// The fields of the form, built from the schema.

import * as choosers from "./choosers.js";
import { control, ticks } from "./controls.js";
import { all, aside, button, element, prose } from "./dom.js";
import { isIncluded, whereItComesFrom } from "./included.js";
import { marked, markAt, removeItem, set } from "./job.js";
import { blank, kindIn, shapeFor, shapesOf, variantFor } from "./shapes.js";
import { asBlock, asList, isBlock, keyOf, own, textsIn, valueAt } from "./tree.js";
import { titled } from "./words.js";

/** @import { Form } from "./form.js" */

/**
 * `rivals` are the keys that exclude each other, of which this is the chosen one.
 * @typedef {{schema: Schema, path: Path, title: string, needed?: boolean, remove?: () => void,
 *   rivals?: string[], folded?: boolean}} Field
 */

// An inner block with more keys than this shows those that are given, and offers the rest.
const SHOWN_KEYS = 6;
const OPEN_ITEMS = 5;
const UNSET = "Unset with null, so no value is inherited. Remove it to inherit one.";
// The blocks in the order in which they are asked. Others are offered at the end.
const FIRST = ["component", "material", "toughness", "weld", "load", "assessments", "document"];

/** @type {(form: Form, field: Field) => HTMLElement} */
function drawField(form, field) {
  const { job } = form.desk, { schema, path, title, rivals = [] } = field, key = keyOf(path);
  const shapes = shapesOf(schema, form.setup.fileKeys), value = valueAt(job.tree, path);
  const mark = markAt(job, path);
  let shape = shapeFor(shapes, value, mark.shape);
  if (key === "component.type" && form.relevant.types) {
    shape = { name: shape.name, enum: form.relevant.types };
  }
  const choices = shape.items?.enum?.map(String);
  const isTicked = choices && asList(value).every((item) => choices.includes(String(item)));
  const either = rivals.length > 0
    && choosers.rivalChooser(form, path.slice(0, -1), rivals, String(path.at(-1)));
  const tools = [
    shapes.length > 1 && choosers.shapeChooser(form, shapes, shape, path, title),
    field.remove && !isTicked && button("×", field.remove, `Remove ${title}`, `${key} remove`),
  ];
  const notes = [
    about(form, schema, shape, key),
    whereItComesFrom(form.included, key),
    value === null && Boolean(mark.unset) && aside(element("span", { className: "unread" }, UNSET)),
    mark.beside && aside(element("i", {}, `Comment: ${mark.beside.replace(/^ *#+ */, "")}`)),
    choosers.whatIsSetAside(job, path, rivals),
  ];
  let made;
  if (kindIn(shape) === "single" || isTicked) {
    const { desk } = form;
    const varied = asBlock(valueAt(form.wholeTree, ["cases", "grid"]));
    const isGivenElsewhere = isIncluded(form.included, key) || own(varied, key) !== undefined;
    const needed = (field.needed || form.relevant.needs(key)) && !isGivenElsewhere;
    const input = isTicked ? ticks(desk, choices, asList(value), path) : control(desk, shape, path);
    const box = all("input:not([type])", input)[0] ?? input;
    box.id = `field-${form.count++}`;
    if (needed) box.ariaRequired = "true";
    if (either) box.ariaLabel = title;
    made = element("div", { className: needed ? "field needed" : "field" },
      either || element("label", { htmlFor: box.id }, title),
      element("div", { className: "controls" }, input, ...tools), ...notes);
  } else {
    const heading = path.length === 1 ? "h2" : "h4";
    const head = element(field.folded ? "summary" : heading, {},
      element("span", {}, either || title), ...tools);
    made = element(field.folded ? "details" : "section", { className: "group" }, head, ...notes);
    fillGroup(form, made, shape, field);
  }
  Object.assign(made.dataset, { key, title });
  if (either) made.dataset.rivals = rivals.map((one) => `${path[0]}.${one}`).join(" ");
  return made;
}

/** @type {(form: Form, schema: Schema, shape: Shape, key: string) => HTMLElement | false} */
function about(form, { description = "" }, shape, key) {
  if (!form.relevant.applies(key)) {
    return element("p", { className: "aside unread" }, "This flaw and method do not take this.");
  }
  const choices = shape.enum?.map(String) ?? [];
  const onlyLists = choices.length > 3 && choices.every((name) => description.includes(name));
  const isNamed = Boolean(own(form.setup.named, key));
  const text = isNamed ? description.replace(/^By id of [^:]*:/, "For each:") : description;
  return text !== "" && !onlyLists && key !== "component.type" && aside(...prose(text));
}

/**
 * A long list of cases is built only where it is opened.
 * @type {(form: Form, group: HTMLElement, shape: Shape, field: Field) => void}
 */
function fillGroup(form, group, shape, { path, title, folded }) {
  const key = keyOf(path);
  const fillIt = () => {
    const isList = kindIn(shape) === "array";
    group.append(...(isList ? drawList(form, shape, path, title) : drawBlock(form, shape, path)));
  };
  if (folded && !form.unfolded.has(key)) {
    group.addEventListener("toggle", () => {
      form.unfolded.add(key);
      fillIt();
    }, { once: true });
  } else {
    group.toggleAttribute("open", Boolean(folded));
    fillIt();
  }
}

/** @type {(form: Form, shape: Schema, path: Path) => HTMLElement[]} */
export function drawBlock(form, shape, path) {
  const { desk, setup, relevant } = form, value = asBlock(valueAt(desk.job.tree, path));
  const schema = variantFor(shape, value), known = schema.properties ?? {};
  const named = own(setup.named, keyOf(path)), rows = [], more = [];
  const keys = [...(path.length ? [] : FIRST), ...Object.keys(known), ...Object.keys(value)];
  keys.push(...Object.keys(asBlock(named ? valueAt(form.wholeTree, path) : null)));
  for (const key of new Set(keys)) {
    const here = [...path, key], part = own(known, key), given = own(value, key);
    const needed = schema.required?.includes(key), title = titled(key);
    const rivals = relevant.rivalsOf(keyOf(here))?.map((one) => one.replace(/.*\./, ""));
    if (!part) {
      rows.push(drawField(form, {
        schema: { ...(schema.additionalProperties || {}), keepsItsKey: true },
        path: here,
        title: own(named, key)?.replaceAll("`", "") ?? key,
        remove: given === undefined
          ? undefined
          : () => form.remove(set(desk.job, here, undefined), here),
      }));
      continue;
    }
    const isUnset = given === null && markAt(desk.job, here).unset;
    if (rivals && !isUnset && key === chosenRival(form, path, rivals)) {
      rows.push(drawField(form, { schema: part, path: here, title, needed: true, rivals }));
      continue;
    }
    const isOffered = !rivals && (markAt(desk.job, here).offered || form.revealed.has(keyOf(here))
      || (path.length < 2 && isIncluded(form.included, keyOf(here))));
    if (given === undefined && !isOffered && (rivals || !mayApply(form, part, here))) continue;
    // A key with one possible value, such as the format's version, is no question to ask.
    if (needed && part.enum?.length === 1 && String(part.enum[0]) === given) continue;
    const always = needed || isAlwaysAsked(form, part, here, Object.keys(known).length);
    if (!always && given === undefined && !isOffered) {
      more.push(key);
      continue;
    }
    const hasMoreThanABox = given === null || (part.anyOf && typeof given === "object");
    const removable = !always || !relevant.applies(keyOf(here))
      || (!needed && path.length > 0 && hasMoreThanABox);
    const isTheirs = given === undefined && isIncluded(form.included, keyOf(here));
    const remove = () =>
      form.remove(marked(set(desk.job, here, undefined), here, { offered: false }), here);
    rows.push(drawField(form, {
      schema: part, path: here, title, needed, remove: removable && !isTheirs ? remove : undefined,
    }));
  }
  /** @param {string} key */
  const shapeOf = (key) =>
    shapeFor(shapesOf(known[key], setup.fileKeys), null, markAt(desk.job, [...path, key]).shape);
  if (more.length) rows.push(choosers.keyChooser(form, path, more, shapeOf));
  if (named) rows.push(choosers.idChooser(form, path, named));
  else if (schema.additionalProperties) rows.push(choosers.keyNamer(form, path));
  return rows;
}

/**
 * A block at the top applies if any of its keys does.
 * @type {(form: Form, schema: Schema, path: Path) => boolean}
 */
function mayApply({ relevant }, { properties }, path) {
  if (path.length > 1 || !properties) return relevant.applies(keyOf(path));
  return Object.keys(properties).some((key) => relevant.applies(keyOf([...path, key])));
}

/** @type {(form: Form, schema: Schema, path: Path, keysInItsBlock: number) => boolean} */
function isAlwaysAsked(form, schema, path, keysInItsBlock) {
  const { relevant } = form, key = keyOf(path);
  if (path.length === 1) return FIRST.includes(key) && mayApply(form, schema, path);
  if (relevant.needs(key) || relevant.isUsual(key)) return relevant.applies(key);
  const [first] = shapesOf(schema, form.setup.fileKeys);
  const isSimple = kindIn(first) === "single" || Boolean(first.items?.enum);
  const isInner = path.length > 2 && typeof path.at(-2) !== "number";
  return isSimple && !relevant.isJudged(key) && !(isInner && keysInItsBlock > SHOWN_KEYS);
}

/**
 * The one that is given or was picked, or else the first.
 * @type {(form: Form, block: Path, rivals: string[]) => string}
 */
function chosenRival({ desk: { job }, relevant, included }, block, rivals) {
  const open = rivals.filter((key) => !markAt(job, [...block, key]).unset);
  const given = open.filter((key) => valueAt(job.tree, [...block, key]) !== undefined);
  const theirs = rivals.find((key) => own(included, keyOf([...block, key])));
  const picked = (given.length ? given : open)
    .find((key) => markAt(job, [...block, key]).offered);
  return picked ?? given[0] ?? theirs
    ?? open.find((key) => key === relevant.firstRival) ?? open[0];
}

/** @type {(form: Form, shape: Shape, path: Path, title: string) => HTMLElement[]} */
function drawList(form, shape, path, title) {
  const { desk } = form, items = asList(valueAt(desk.job.tree, path)), schema = shape.items ?? {};
  const rows = items.map((item, index) => {
    const folded = items.length > OPEN_ITEMS && isBlock(item), [name] = folded ? textsIn(item) : [];
    const numbered = `${title.replace(/s$/, "")} ${index + 1}`;
    const remove = () => {
      const job = removeItem(desk.job, path, index);
      form.remove(marked(job, path, { offered: true, shape: shape.name }), [...path, index]);
    };
    const named = name ? `${numbered}: ${name}` : numbered;
    return drawField(form, { schema, path: [...path, index], title: named, folded, remove });
  });
  const add = () => {
    const last = [...path, items.length];
    form.add(set(desk.job, last, blank(shapesOf(schema, form.setup.fileKeys)[0])), last);
  };
  const adder = button("Add one", add, `Add to ${keyOf(path)}`, `${keyOf(path)} add`);
  return [...rows, element("div", { className: "add" }, adder)];
}
