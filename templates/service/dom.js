// Making elements. Strings always become text, never markup.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export const byId = (id) => document.getElementById(id);

export const option = (value, text = value) => element("option", { value }, text);

export const button = (text, onclick, ariaLabel = text) =>
  element("button", { type: "button", className: "quiet", onclick, ariaLabel }, text);

/** The program's sentences, in which backticks mark a key. */
export const prose = (text) =>
  text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));

export const verdictBox = (kind, headline, ...children) =>
  element("div", { className: `verdict-box ${kind}` },
    element("p", { className: "headline" }, headline), ...children);

export function sentence({ file, line, key, message, mend }) {
  const place = [file, line && `line ${line}`, key].filter(Boolean).join(", ");
  return element("p", {}, place && element("b", {}, `${place}: `), ...prose(`${message} ${mend}`));
}

export const chip = (name, remove, note) =>
  element("span", { className: "chip" }, name, note && element("i", {}, ` ${note}`),
    remove && button("×", remove, `Remove ${name}`));
