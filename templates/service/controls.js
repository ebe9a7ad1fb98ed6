// The control for a single value. Values are text: nothing here reads or converts a number.

import { element, option } from "./dom.js";

const NUMBER = String.raw`[-+−]?[\d.,][\d.,/ ]*(?:[eE][-+]?\d+)?`;
const BARE = new RegExp(`^${NUMBER}$`);
const WITH_UNIT = new RegExp(`^(${NUMBER}) *([a-zA-Zµ°√].*)$`);

/** `unit` holds the one that was picked, which must outlast an empty box and a new drawing. */
export function control(schema, value, set, { unit, inWords }) {
  const text = value ?? "";
  if (schema.enum) return choice(schema.enum.map(String), text, set, inWords);
  if (schema.pattern && schema.examples) return quantity(schema.examples, text, set, unit);
  const long = schema.maxLength > 1000 || text.includes("\n");
  const range = "minimum" in schema ? `${schema.minimum} to ${schema.maximum}` : "";
  const box = element(long ? "textarea" : "input", {
    value: text,
    placeholder: schema.examples ? `such as ${schema.examples[0]}` : range,
    oninput: () => set(box.value),
  });
  return box;
}

function choice(choices, text, set, inWords) {
  // A spelling that the list lacks is shown as it was typed, and the service judges it.
  const names = [...new Set(["", ...choices, text])];
  const select = element("select", { onchange: () => set(select.value) }, ...names.map((name) => option(name, choices.includes(name) ? inWords(name) : name)));
  select.value = text;
  return select;
}

function quantity(examples, text, set, kept) {
  const units = examples.map((example) => example.replace(/^1 /, ""));
  // A number that came without a unit is never given one unasked.
  const [, number, unit] = WITH_UNIT.exec(text) ?? [text, text, text ? "" : kept.get() ?? units[0]];
  const box = element("input", { value: number.trim(), oninput: changed });
  const select = element("select", { className: "unit", ariaLabel: "Unit", onchange: changed },
    ...[...new Set([unit, ...units])].map((name) => option(name, name || "unit?")));

  function typedInFull() {
    select.hidden = box.value.trim() !== "" && !BARE.test(box.value.trim());
    return select.hidden;
  }
  function changed() {
    const typed = box.value.trim();
    kept.set(select.value);
    set(typedInFull() || !typed ? typed : `${typed} ${select.value}`.trim());
  }
  typedInFull();
  return element("span", { className: "quantity" }, box, select);
}

export function ticks(choices, chosen, set, inWords) {
  const boxes = choices.map((value) => element("input", {
    type: "checkbox",
    value,
    checked: chosen.includes(value),
    onchange: () => set(boxes.filter((box) => box.checked).map((box) => box.value)),
  }));
  return element("span", { className: "ticks" }, ...boxes.map((box) => element("label", {}, box, inWords(box.value))));
}
