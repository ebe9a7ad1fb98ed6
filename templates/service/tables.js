// How each column of a dropped table is read, and changing that.

import { ask, problemsOf } from "./client.js";
import { button, element, option, prose, sentence } from "./dom.js";

const PURPOSES = {
  cases: "flaws or cases", toughness: "toughness results", "master-curve": "tests for a Master Curve", tensile: "a tensile test",
  spectrum: "a spectrum of cycles", history: "a history of load", profile: "a stress profile", nomograph: "a nomograph",
  gauges: "gauges round a contour", fields: "stress fields, for the command weibull",
};
// These are keys of an assessment. Each goes to those that take it, or else to the first.
const TAKERS = { constraint: (one) => one.constraint, gauges: (one) => one.method === "j-design-curve" };
const CARRIED = "shown beside each result", FILTER = "chooses the rows", UNASKED = "as its heading says";
const MEASURES = ["ctod", "k", "j", "charpy", "t27j", "t0", "master_curve"];
const listed = (value) => (value ? [value].flat() : []);
const bare = (heading) => heading.replace(/\s*[[(].*/, "");
const names = (column) => (name) => [column.address, column.heading, bare(column.heading)].includes(name);

export const isTable = (name) => !/\.(md|markdown|png|jpe?g|svg|json)$/i.test(name);

export class TablePanel {
  constructor(file, { tree, cellKeys, isNamed, reshaped }) {
    Object.assign(this, { file, tree, cellKeys, isNamed, reshaped, host: element("details", { className: "table", open: !isNamed() }) });
    this.reading = element("p", { className: "aside" });
    this.look(this.block()?.purpose);
  }

  async look(purpose) {
    try {
      const response = await ask(`page/table${purpose ? `?purpose=${purpose}` : ""}`, [["spec", this.file, this.file.name]]);
      Object.assign(this, { survey: await response.json(), problems: [] });
    } catch (error) {
      this.problems = problemsOf(error);
    }
    this.draw();
  }

  /** The block of the spec that reads this file, if the panel can change it. */
  block() {
    const blocks = [this.tree, ...listed(this.tree.assessments)].flatMap(({ cases, toughness, material, load, constraint, gauges }) => [
      ["cases", cases], ...["ctod", "k", "j", "charpy"].map((key) => ["toughness", toughness?.[key]]), ["master-curve", toughness?.master_curve],
      ["tensile", material?.curve], ["spectrum", load?.spectrum], ["history", load?.history], ["profile", load?.stress_profile],
      ["nomograph", constraint?.nomograph], ["gauges", gauges],
    ]);
    const [purpose, keys] = blocks.find(([, one]) => typeof one?.file === "string" && one.file.split(/[\\/]/).at(-1) === this.file.name) ?? [];
    return keys && { purpose, keys };
  }

  /** The service's own account of what it read. */
  show(reading = "") {
    this.reading.replaceChildren(...prose(reading));
  }

  draw() {
    const block = this.block(), { survey } = this, parts = [this.reading];
    const focused = this.host.contains(document.activeElement) && document.activeElement.ariaLabel;
    if (!this.isNamed()) parts.push(...(this.problems ?? []).map(sentence), this.problems && this.chooser());
    if (survey && (block || !this.isNamed())) {
      const rows = survey.columns.map((column) => element("tr", {}, element("td", {}, column.heading),
        element("td", {}, column.sample), element("td", {}, block ? this.use(block, column) : column.use)));
      parts.push(element("table", {}, element("thead", {}, element("tr", {},
        ...["Column", "First value", "Is read as"].map((text) => element("th", {}, text)))), element("tbody", {}, ...rows)));
    }
    this.host.replaceChildren(element("summary", {}, `How ${this.file.name} is read`), ...parts.filter(Boolean));
    if (focused) [...this.host.querySelectorAll("select")].find((one) => one.ariaLabel === focused)?.focus();
  }

  chooser() {
    const select = element("select", { ariaLabel: `${this.file.name} holds`, onchange: () => this.look(select.value) },
      ...Object.entries(PURPOSES).map(([name, words]) => option(name, words)));
    select.value = this.survey?.purpose ?? "cases";
    const usable = this.survey && this.survey.purpose !== "fields";
    return element("p", {}, "It seems to hold ", select, " ", usable && button("Use it so", () => this.adopt()));
  }

  adopt() {
    for (const [name, block] of Object.entries(this.survey.block)) {
      if (name === "toughness") for (const key of MEASURES) delete this.tree.toughness?.[key];
      if (block.spectrum || block.history) for (const key of ["spectrum", "history"]) delete this.tree.load?.[key];
      const assessments = listed(this.tree.assessments), takers = name in TAKERS && assessments.filter(TAKERS[name]);
      const holders = takers ? (takers.length ? takers : assessments.slice(0, 1)) : [this.tree];
      for (const holder of holders) holder[name] = block.file ? structuredClone(block) : { ...holder[name], ...structuredClone(block) };
    }
    this.reshaped();
    // A table of results may have become one for a Master Curve, which has other roles.
    if (this.block() && this.block().purpose !== this.survey.purpose) this.look(this.block().purpose);
  }

  use({ purpose, keys }, column) {
    const is = names(column), mapped = Object.entries(keys.columns ?? {}).find(([, given]) => listed(given).some(is))?.[0];
    if (Object.keys(keys.where ?? {}).some(is)) return FILTER;
    const ignored = listed(keys.ignore).some(is);
    const [choices, now] = {
      cases: [["name", CARRIED, ...this.cellKeys], mapped ?? (listed(keys.carry).some(is) ? CARRIED : ignored ? "" : this.unasked(keys, column))],
      toughness: [["the results"], listed(keys.column).some(is) ? "the results" : ignored ? "" : UNASKED],
    }[purpose] ?? [this.survey.roles, mapped ?? (ignored ? "" : UNASKED)];
    const select = element("select", { ariaLabel: `${column.heading} is read as` }, option("", "not read"),
      ...[...new Set([...choices, now])].filter(Boolean).map((name) => option(name, name.replaceAll("_", " "))));
    select.value = now;
    select.onchange = () => { this.change(purpose, keys, column, select.value); this.reshaped(); };
    return select;
  }

  /** Beside `ignore: others`, an everyday word such as Width may be passed over. */
  unasked(keys, column) {
    return column.key && listed(keys.ignore).includes("others") ? UNASKED : column.key;
  }

  change(purpose, keys, column, use) {
    const without = (given) => listed(given).filter((name) => !names(column)(name));
    const set = (holder, key, list) => { if (list.length) holder[key] = list; else delete holder[key]; };
    const displaced = listed(keys.columns?.[use]).filter(() => use !== "name");
    for (const [key, given] of Object.entries(keys.columns ?? {})) {
      if (listed(given).some(names(column))) set(keys.columns, key, without(given));
    }
    for (const key of ["carry", "ignore", "column"]) set(keys, key, without(keys[key]));
    const list = { "": "ignore", [CARRIED]: "carry", "the results": "column" }[use];
    if (list) keys[list] = [...listed(keys[list]), column.address];
    else if (use !== UNASKED) keys.columns = { ...keys.columns, [use]: use === "name" ? [...listed(keys.columns?.name), column.address] : column.address };
    if (purpose === "cases") set(keys, "ignore", [...listed(keys.ignore), ...displaced]);
  }
}
