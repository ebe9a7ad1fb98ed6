// A panel for each use of a table. It shows what the service's reader makes of the file by the
// form's own block, and so cannot differ from what is assessed.

import { bytesOf } from "./bytes.js";
import { ask, asPart, problemsOf } from "./client.js";
import * as dom from "./dom.js";
import { fileAt, pathsOfFiles } from "./files.js";
import { set, withFile } from "./job.js";
import { asBlock, asText, keyOf, textsIn, valueAt, withValue } from "./tree.js";
import * as uses from "./uses.js";
import { spelt, titled } from "./words.js";

/** @import { Form } from "./form.js" */

const { aside, button, byId, chooser, element, fill, prose } = dom;
const PAUSE_MS = 200;
const PURPOSES = {
  cases: "flaws or cases",
  toughness: "toughness results",
  "master-curve": "tests for a Master Curve",
  tensile: "a tensile test",
  spectrum: "a spectrum of cycles",
  history: "a history of load",
  profile: "a profile of primary stress",
  "secondary-profile": "a profile of thermal or residual stress",
  nomograph: "a nomograph",
  gauges: "gauges round a contour",
  law: "rates of growth against the range of K",
  fields: "stress fields, for a Weibull analysis",
};

/** @type {Map<string, Panel>} */
let panels = new Map();

/** @type {(name: string) => boolean} */
const isTable = (name) => !/\.(md|markdown|png|jpe?g|svg|json|do[ct]x)$/i.test(name);

/** @param {Form} form */
export function showFiles(form) {
  const { desk } = form, { job } = desk, paths = pathsOfFiles(job), before = panels;
  fill(byId("files"), dom.chip(job.name), ...Object.keys(job.files).map((name) =>
    dom.chip(name, () => desk.change(withFile(desk.job, name, undefined)),
      !paths.has(name) && "not used")));
  panels = new Map();
  for (const [name, file] of Object.entries(job.files).filter(([one]) => isTable(one))) {
    const isOffered = file.again || !paths.has(name);
    for (const use of [...uses.usesOf(job, name), ...(isOffered ? [undefined] : [])]) {
      const id = JSON.stringify([file.id, use]);
      panels.set(id, before.get(id) ?? new Panel(form, name, use));
    }
  }
  for (const [id, panel] of before) if (!panels.has(id)) panel.stop();
  if (String([...panels.keys()]) !== String([...before.keys()])) {
    fill(byId("tables"), ...[...panels.values()].map((panel) => panel.host));
  }
  for (const panel of panels.values()) panel.follow();
}

/**
 * A button that leads to how a file is read, if the job has it and it is a table.
 * @type {(job: Job, path: string, leave?: () => void) => HTMLElement | false}
 */
export function toItsPanel(job, path, leave = () => {}) {
  const name = fileAt(job, path);
  return name !== undefined && isTable(name) && button(`Go to how ${name} is read`, () => {
    leave();
    const { host } = [...panels.values()].find((panel) => panel.name === name) ?? {};
    host?.toggleAttribute("open", true);
    host?.querySelector("summary")?.focus();
  });
}

export function closePanels() {
  for (const panel of panels.values()) panel.stop();
  panels.clear();
  fill(byId("tables"));
}

class Panel {
  question = "";
  timer = 0;
  /** @type {TableReading | undefined} */
  reading;

  /**
   * With no `use`, the panel proposes one.
   * @param {Form} form @param {string} name @param {uses.Use | undefined} use
   */
  constructor(form, name, use) {
    this.form = form;
    this.name = name;
    this.use = use;
    this.path = use ? [...use.holder, ...use.place] : [];
    this.body = element("div");
    const title = use ? `How ${name} is read for ${form.nameOf(keyOf(this.path))}` : `Use ${name}`;
    const summary = element("summary", { control: `${name} ${this.path} panel` }, title);
    this.host = element("details", { className: "table", open: !use }, summary, this.body);
    this.host.ontoggle = () => this.follow();
  }

  get job() {
    return this.form.desk.job;
  }

  get keys() {
    return asBlock(valueAt(this.job.tree, this.path));
  }

  /** A closed panel asks nothing. Until the answer comes, the old one is marked as such. */
  follow() {
    if (!this.host.open || !this.host.isConnected) return;
    const { use } = this, { id, purpose, options } = this.job.files[this.name];
    const block = use && withValue({}, use.place, { ...this.keys, file: this.name });
    const asked = use ? { purpose: use.purpose, block } : { ...options, purpose };
    const question = JSON.stringify(asked);
    if (question === this.question) {
      if (!use && !this.body.ariaBusy) this.draw();
      return;
    }
    this.stop();
    this.question = question;
    this.body.ariaBusy = "true";
    this.timer = setTimeout(async () => {
      let reading;
      try {
        const parts = [["table", bytesOf(id), this.name], asPart("question", asked)];
        reading = await (await ask("page/table", /** @type {Part[]} */ (parts))).json();
      } catch (error) {
        reading = { sheets: [], columns: [], findings: [], problems: problemsOf(error) };
      }
      if (question !== this.question) return;
      this.reading = reading;
      this.body.ariaBusy = null;
      this.draw();
    }, PAUSE_MS);
  }

  stop() {
    clearTimeout(this.timer);
    this.question = "";
  }

  draw() {
    const { reading, use } = this;
    if (!reading) return;
    const problems = reading.problems.flatMap((one) => [
      dom.sentence(one.file === this.name ? one : { message: one.message, mend: one.mend }),
      ...this.answersTo(one),
    ]);
    const isUnanswered = reading.problems.some((one) => !one.file);
    dom.keepingTheFocus(() => fill(this.body,
      reading.sheets.length > 1 && this.sheetChooser(reading.sheets),
      !use && this.offer(reading),
      problems.length > 0 && element("div", { className: "error" }, ...problems),
      isUnanswered && button("Try again", () => { this.stop(); this.follow(); }),
      reading.columns.length > 0 && this.columns(reading),
      ...(use ? this.rowChoosers(reading.columns) : []),
      ...reading.findings.map((text) => aside(...prose(text))),
      use && button("Use this file for something else too", () => this.choose({ again: true }))));
  }

  /** @param {string} label */
  labelled(label) {
    return { ariaLabel: label, control: `${this.name} ${this.path} ${label}` };
  }

  /** @param {Partial<HeldFile>} choices */
  choose(choices) {
    const file = { ...this.job.files[this.name], ...choices };
    this.form.desk.change(withFile(this.job, this.name, file));
  }

  /** @param {Path} below @param {Tree} value */
  set(below, value) {
    this.form.desk.change(set(this.job, [...this.path, ...below], value), this.path);
  }

  /** @param {string} key @param {string} value */
  setOption(key, value) {
    if (this.use) this.set([key], value || undefined);
    else this.choose({ options: { ...this.job.files[this.name].options, [key]: value } });
  }

  /**
   * A button for each way of reading the file between which the message asks the user to choose.
   * @param {Problem} problem
   */
  answersTo({ mend }) {
    return [...mend.matchAll(/`(encoding|separator|decimal|hidden): ([\w-]+)`/g)]
      .map(([, key, value]) =>
        button(`${titled(key)}: ${value}`, () => this.setOption(key, value)));
  }

  /** @param {string[]} sheets */
  sheetChooser(sheets) {
    const { options } = this.job.files[this.name];
    const sheet = this.use ? asText(this.keys.sheet) : options?.sheet ?? "";
    const names = [...new Set(["", ...sheets, sheet])];
    return element("p", {}, "Sheet ", chooser(this.labelled(`Sheet of ${this.name}`),
      names.map((name) => [name, name || "the one that holds such a table"]), sheet,
      (name) => this.setOption("sheet", name)));
  }

  /**
   * The button says what would be displaced, so that nothing is replaced unasked.
   * @param {TableReading} reading
   */
  offer({ purpose = this.job.files[this.name].purpose ?? "", block = {} }) {
    const { form } = this, places = uses.usesFor(this.job, block);
    const displaced = places.flatMap((use) => uses.displacedBy(this.job, use))
      .filter((path) => textsIn(valueAt(this.job.tree, path)).length)
      .map((path) => form.nameOf(keyOf(path))).join(" and ");
    const adopt = () => {
      if (this.body.ariaBusy) return;
      const file = { ...this.job.files[this.name], again: false };
      const path = [...places[0].holder, ...places[0].place];
      form.unfold(path);
      form.desk.change(uses.adopted(withFile(this.job, this.name, file), block), path);
      const summary = dom.controlNamed(`${this.name} ${path} panel`);
      summary?.parentElement?.toggleAttribute("open", true);
      summary?.focus();
    };
    const act = displaced ? `Use it in place of what is given for ${displaced}` : "Use it so";
    const choices = Object.entries(purpose ? PURPOSES : { "": "…", ...PURPOSES });
    return element("p", {}, "It seems to hold ",
      chooser(this.labelled(`${this.name} holds`), choices, purpose,
        (chosen) => this.choose({ purpose: chosen })), " ",
      places.length > 0 && element("button", { type: "button", onclick: adopt }, act));
  }

  /** @param {TableReading} reading */
  columns({ columns, purpose, roles = [] }) {
    let choices = roles;
    if (purpose === "cases") choices = ["name", uses.CARRIED, ...this.form.setup.cellKeys];
    if (purpose === "toughness") choices = [uses.RESULTS];
    /** @param {TableColumn} column */
    const useOf = (column) => {
      if (!this.use) return spelt(column.use) || uses.NOT_READ;
      const asked = uses.askedUse(this.keys, column);
      const now = asked === uses.UNASKED ? column.use || uses.NOT_READ : asked;
      const names = [...new Set([uses.NOT_READ, uses.UNASKED, ...choices, now])];
      return chooser(this.labelled(`${column.heading} is read as`),
        names.map((name) => [name, spelt(name)]), now, (use) => {
          const named = { ...column, names: [...column.names, column.address] };
          this.set([], uses.withUse(this.keys, named, use, purpose === "cases"));
        });
    };
    const heads = ["Column", "First value", "Is read as"].map((text) => element("th", {}, text));
    const rows = columns.map((column) => element("tr", {},
      ...[column.heading, column.sample, useOf(column)].map((cell) => element("td", {}, cell))));
    return element("table", {},
      element("thead", {}, element("tr", {}, ...heads)), element("tbody", {}, ...rows));
  }

  /**
   * For each column that chooses rows, a tick for each of its values; and a way to add another.
   * @param {TableColumn[]} columns
   */
  rowChoosers(columns) {
    const filters = Object.keys(asBlock(this.keys.where));
    const groups = filters.map((name) => {
      const values = columns.find((column) => column.names.includes(name))?.values ?? [];
      const stop = () => this.set(["where", ...(filters.length > 1 ? [name] : [])], undefined);
      return element("div", { className: "rows" },
        element("p", {}, `Take the rows where “${name}” is: `,
          button("×", stop, `Do not choose rows by ${name}`)),
        element("span", { className: "ticks" }, ...this.valueTicks(name, values)));
    });
    const free = columns.filter((column) =>
      column.values?.length && !filters.some((name) => column.names.includes(name)));
    /** @type {[string, string][]} */
    const choices = free.map((column) => [column.address, column.heading]);
    const adder = dom.menu(element("select", this.labelled(`Choose rows of ${this.name} by`),
      dom.option("", "Choose rows by…")), choices, (address) => {
        const values = free.find((column) => column.address === address)?.values ?? [];
        const cracks = values.filter((value) => !value.noCrack).map((value) => value.text);
        this.set(["where", address], cracks);
      });
    return [...groups, free.length > 0 && element("p", {}, adder)];
  }

  /** @param {string} name @param {NonNullable<TableColumn["values"]>} values */
  valueTicks(name, values) {
    const wanted = () => textsIn(valueAt(this.keys, ["where", name]));
    return values.map(({ text, rows, noCrack, chosenBy }) => {
      const box = element("input", {
        type: "checkbox", checked: chosenBy.length > 0, control: `${this.path} ${name} ${text}`,
      });
      box.onchange = () => {
        const others = wanted().filter((one) => one !== text && !chosenBy.includes(one));
        // With no value at all, no row would be left.
        if (!box.checked && !others.length) box.checked = true;
        else this.set(["where", name], box.checked ? [...others, text] : others);
      };
      return element("label", {}, box, `${text} (${rows})`,
        noCrack && element("span", { className: "unread" }, " not a crack"));
    });
  }
}
