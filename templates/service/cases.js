// The table of all cases of an assessment, to sort, filter and download.

import { aside, button, chooser, element, fill } from "./dom.js";

const ROWS_AT_A_TIME = 25;
const NAME = -2, VERDICT = -1;
/** @type {[string, string][]} */
const VERDICTS = [
  ["", "All verdicts"], ["no plain pass", "All but plain passes"], ["unacceptable", "Unacceptable"],
  ["invalid", "Invalid"], ["unproven", "Unproven"], ["acceptable", "Acceptable"],
];
const alphabet = new Intl.Collator(undefined, { numeric: true });

/** @typedef {{column: number, sign: number, text: string, verdict: string, shown: number}} View */

/**
 * By assessment. They outlast a change of the inputs.
 * @type {Map<string, View>}
 */
const views = new Map();

export const forgetViews = () => views.clear();

/** @type {(row: CaseRow) => string} */
const verdictOf = (row) => [row.verdict, ...row.qualifiers].join(", ");

/** @type {(row: CaseRow) => boolean} */
const isQualifiedPass = (row) => row.verdict === "acceptable" && row.qualifiers.length > 0;

/** @type {(row: CaseRow, view: View) => boolean} */
function isChosen(row, { text, verdict }) {
  const isPlainPass = verdictOf(row) === "acceptable";
  if (verdict === "no plain pass" ? isPlainPass : verdict && row.verdict !== verdict) return false;
  const line = [row.name, ...row.cells.map(([cell]) => cell)].join("\n").toLowerCase();
  return line.includes(text.trim().toLowerCase());
}

/**
 * The service's order is that of the verdicts, worst first. Cells with no number come last.
 * @type {(rows: CaseRow[], view: View) => CaseRow[]}
 */
function sorted(rows, { column, sign }) {
  if (column === VERDICT) return sign > 0 ? rows : rows.toReversed();
  return rows.toSorted((first, second) => {
    if (column === NAME) return sign * alphabet.compare(first.name, second.name);
    const [[text, number], [otherText, otherNumber]] = [first.cells[column], second.cells[column]];
    if (number !== null && otherNumber !== null) return sign * (number - otherNumber);
    if (number === otherNumber) return sign * alphabet.compare(text, otherText);
    return number === null ? 1 : -1;
  });
}

/**
 * @param {HTMLElement} host
 * @param {CaseTable} table
 * @param {{open: (name: string) => void, download: (names: string[]) => void}} actions
 */
export function drawCases(host, { id, headings, rows }, actions) {
  const view = views.get(id)
    ?? { column: VERDICT, sign: 1, text: "", verdict: "", shown: ROWS_AT_A_TIME };
  views.set(id, view);
  const body = element("tbody"), foot = element("div", { className: "controls" });
  const heads = [{ text: "Case" }, { text: "Verdict" }, ...headings].map((heading, at) => {
    const column = at + NAME;
    const sort = () => change({ column, sign: view.column === column ? -view.sign : 1 });
    const head = headOf(heading, sort);
    if (column >= 0 && rows.some((row) => row.cells[column][1] !== null)) head.className = "figure";
    return head;
  });

  /** @param {Partial<View>} changes */
  function change(changes) {
    Object.assign(view, changes);
    const chosen = sorted(rows.filter((row) => isChosen(row, view)), view);
    const direction = view.sign > 0 ? "ascending" : "descending";
    heads.forEach((head, at) => { head.ariaSort = at + NAME === view.column ? direction : null; });
    fill(body, ...chosen.slice(0, view.shown).map((row) => rowOf(row, actions.open)));
    const more = () => {
      const first = view.shown;
      change({ shown: 4 * view.shown });
      body.rows[first].querySelector("button")?.focus();
    };
    const which = chosen.length < rows.length ? `these ${chosen.length}` : `all ${rows.length}`;
    fill(foot, aside(`Shown: ${body.rows.length} of ${rows.length} cases.`),
      chosen.length > view.shown && button("Show more", more),
      chosen.length > 0
        && button(`Download ${which}`, () => actions.download(chosen.map((row) => row.name))));
  }

  const search = element("input", {
    type: "search", value: view.text, placeholder: "Filter", ariaLabel: `Filter the cases of ${id}`,
  });
  search.oninput = () => change({ text: search.value });
  const verdicts = chooser({ ariaLabel: `Verdicts to show in ${id}` }, VERDICTS, view.verdict,
    (verdict) => change({ verdict }));
  const head = element("thead", {}, element("tr", {}, ...heads));
  fill(host, element("div", { className: "controls" }, search, verdicts),
    element("div", { className: "wide" }, element("table", { className: "cases" }, head, body)),
    foot);
  change({});
}

/** @type {(heading: CaseTable["headings"][0], sort: () => void) => HTMLElement} */
function headOf({ text, symbol, unit }, sort) {
  const sorter = button(symbol ? "" : text, sort, `Sort by ${text}`);
  // The service made this markup, from a symbol of its own.
  if (symbol) sorter.append(element("span", { className: "math", innerHTML: symbol }), ` ${unit}`);
  return element("th", { title: text }, sorter);
}

/** @type {(row: CaseRow, open: (name: string) => void) => HTMLElement} */
const rowOf = (row, open) => element("tr", {},
  element("td", {}, button(row.name, () => open(row.name), `Open case ${row.name}`)),
  element("td", { className: isQualifiedPass(row) ? "qualified" : row.verdict }, verdictOf(row)),
  ...row.cells.map(([text, number]) =>
    element("td", { className: number === null ? "" : "figure" }, text)));
