// Making elements. Strings always become text, never markup.

import { inTheFormsWords, reworded } from "./words.js";

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * `control` names an element for good, so that it keeps the focus when it is drawn again.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> & {control?: string}} properties
 * @param {Child[]} children
 */
export function element(tag, { control, ...properties } = {}, ...children) {
  const made = document.createElement(tag);
  fill(made, ...children);
  Object.assign(made, properties);
  if (control) made.dataset.control = control;
  return made;
}

/** @type {(host: Element, ...children: Child[]) => void} */
export function fill(host, ...children) {
  host.replaceChildren(.../** @type {(Node | string)[]} */ (children.filter(Boolean)));
}

/** @type {(id: string) => HTMLElement} */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(selector: string, root?: ParentNode) => HTMLElement[]} */
export const all = (selector, root = document) =>
  /** @type {HTMLElement[]} */ ([...root.querySelectorAll(selector)]);

/** @type {(name: string) => HTMLElement | undefined} */
export const controlNamed = (name) => all(`[data-control="${CSS.escape(name)}"]`)[0];

/** @param {unknown} box @returns {box is HTMLInputElement | HTMLTextAreaElement} */
const isTextBox = (box) =>
  box instanceof HTMLTextAreaElement || (box instanceof HTMLInputElement && box.type === "text");

/** @param {() => void} draw */
export function keepingTheFocus(draw) {
  const before = document.activeElement;
  draw();
  if (!(before instanceof HTMLElement) || before.isConnected || !before.dataset.control) return;
  const after = controlNamed(before.dataset.control);
  after?.focus({ preventScroll: true });
  // The user may be in the middle of a number.
  if (isTextBox(before) && isTextBox(after)) {
    after.setSelectionRange(before.selectionStart, before.selectionEnd);
  }
}

/** @type {(value: string, text?: string) => HTMLOptionElement} */
export const option = (value, text = value) => element("option", { value }, text);

/**
 * @param {Partial<HTMLSelectElement> & {control?: string}} properties
 * @param {[string, string][]} choices Each value with its words.
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function chooser(properties, choices, chosen, choose) {
  const select = element("select", properties, ...choices.map((one) => option(...one)));
  select.value = chosen;
  select.onchange = () => choose(select.value);
  return select;
}

/**
 * A list whose choices act. Arrows and letters only move through it, until Enter is pressed.
 * @param {HTMLSelectElement} select It has its prompt, whose value is empty.
 * @param {[string, string][]} choices
 * @param {(value: string) => void} act
 */
export function menu(select, choices, act) {
  let isMovedByKeys = false;
  const choose = () => {
    const { value } = select;
    select.value = "";
    if (value) act(value);
  };
  select.append(...choices.map((one) => option(...one)));
  select.onkeydown = (event) => {
    // These open the list, in which the browser itself waits for Enter.
    isMovedByKeys = !event.altKey && !["Enter", " ", "F4"].includes(event.key);
    if (event.key !== "Enter" || !select.value) return;
    event.preventDefault();
    choose();
  };
  select.onkeyup = select.onpointerdown = () => { isMovedByKeys = false; };
  select.onchange = () => isMovedByKeys || choose();
  select.onblur = () => { select.value = ""; };
  return select;
}

/**
 * @type {(text: string, onclick: () => void, ariaLabel?: string, control?: string)
 *   => HTMLButtonElement}
 */
export const button = (text, onclick, ariaLabel = text, control = undefined) =>
  element("button", { type: "button", className: "quiet", onclick, ariaLabel, control }, text);

/**
 * The program's sentences, in which backticks mark a key. What is in curly quotes is the user's.
 * @type {(text: string) => Node[]}
 */
export function prose(text) {
  const parts = reworded(text).split(/(“[^”]*”|`[^`]+`)/);
  const holder = element("span", {}, ...parts.map((part) =>
    /^`.+`$/s.test(part) ? element("code", {}, part.slice(1, -1)) : part));
  inTheFormsWords(holder);
  return [...holder.childNodes];
}

/** @type {(...children: Child[]) => HTMLElement} */
export const aside = (...children) => element("p", { className: "aside" }, ...children);

/** @type {(kind: string, headline: string, ...children: Child[]) => HTMLElement} */
export const verdictBox = (kind, headline, ...children) =>
  element("div", { className: `verdict-box ${kind}` },
    element("p", { className: "headline" }, headline), ...children);

/** @type {(problem: Problem) => HTMLElement} */
export function sentence({ file, line, key, message, mend }) {
  const place = [file, line && `line ${line}`, key].filter(Boolean).join(", ");
  return element("p", {}, place && element("b", {}, `${place}: `), ...prose(`${message} ${mend}`));
}

/** @type {(name: string, remove?: () => void, note?: string | false) => HTMLElement} */
export const chip = (name, remove, note) =>
  element("span", { className: "chip" }, name, note && element("i", {}, ` ${note}`),
    remove && button("×", remove, `Remove ${name}`));

/** @param {Problem[]} problems */
export function notify(problems) {
  const notice = byId("notice");
  fill(notice, ...problems.map(sentence));
  notice.hidden = !problems.length;
  if (problems.length) notice.scrollIntoView({ block: "nearest" });
}

/** @type {(content: Blob, name: string) => void} */
export function download(content, name) {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
