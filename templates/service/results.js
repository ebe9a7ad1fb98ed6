// The results beside the form, and the reports. A result is shown only for the inputs on the page.

import { drawCases, forgetViews } from "./cases.js";
import { ask, asPart, problemsOf, refusal } from "./client.js";
import * as dom from "./dom.js";
import { nameWith, partsOf } from "./files.js";
import { includedIn } from "./included.js";
import { isBlank } from "./form.js";
import { offerRemedies } from "./remedies.js";
import { toItsPanel } from "./tables.js";
import { inTheFormsWords } from "./words.js";

/** @import { Change } from "./desk.js" */
/** @import { Form } from "./form.js" */

const { all, button, byId, element, fill, notify, verdictBox } = dom;
const PAUSE_MS = 250;

/** @type {(job: Job) => string} */
const filesOf = (job) =>
  JSON.stringify(Object.entries(job.files).map(([name, { id }]) => [name, id]));

/** @type {(format: string, answer: Answer) => string[]} */
const kindsOf = (format, { hasSecondVolume }) =>
  format === "pdf" && hasSecondVolume ? ["pdf", "working.pdf"] : [format];

export class Results {
  host = byId("results");
  dialog = /** @type {HTMLDialogElement} */ (byId("case"));
  /**
   * The job as it was when its inputs last changed. An answer for any other is thrown away.
   * @type {Job | undefined}
   */
  job;
  /** @type {Answer | undefined} */
  answer;
  isAsking = false;
  timer = 0;

  /** @param {Form} form */
  constructor(form) {
    this.form = form;
    for (const one of all("[data-format]")) {
      one.onclick = () => this.report(one.dataset.format ?? "");
    }
    byId("close-case").onclick = () => this.dialog.close();
  }

  /** @param {Change} change */
  follow({ opened, undone }) {
    const { desk } = this.form, job = desk.isOpen ? desk.job : undefined, before = this.job;
    if (opened) forgetViews();
    if (!job || !before || opened || job.tree !== before.tree || filesOf(job) !== filesOf(before)) {
      this.job = job;
      this.withdraw();
    } else if (undone) {
      // A reason that is not yet given may have been undone.
      dom.keepingTheFocus(() => offerRemedies(this.host, this.form));
    }
  }

  withdraw() {
    this.answer = undefined;
    this.dialog.close();
    this.form.remarks = { problems: [], byCase: this.form.remarks.byCase };
    // Only the outline of a plot stays, so that the page does not jump; no word or number does.
    const [plot] = this.job ? all(".plot", this.host) : [];
    for (const text of plot ? all("text, use", plot) : []) text.remove();
    this.show("waiting", verdictBox("waiting", "Calculating…"), plot);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), PAUSE_MS);
  }

  /** @param {string} state @param {dom.Child[]} children */
  show(state, ...children) {
    const hadTheFocus = this.host.contains(document.activeElement);
    fill(this.host, ...children);
    if (hadTheFocus) this.host.focus({ preventScroll: true });
    this.host.dataset.state = state;
    for (const one of all("[data-format]")) one.toggleAttribute("disabled", !this.answer?.digest);
    // On a narrow screen the results are out of sight, so their headline is repeated.
    const [box] = all(".verdict-box", this.host);
    byId("status").className = box.className;
    byId("status").textContent = all(".headline", box)[0].textContent;
  }

  /** @returns {Promise<void>} */
  async refresh() {
    const { job } = this;
    if (this.isAsking || !job) return;
    this.isAsking = true;
    let answer, problems, included;
    try {
      included = await includedIn(job);
      const parts = [...partsOf(job), asPart("form", job.tree)];
      answer = await (await ask("page/preview", parts)).json();
    } catch (error) {
      problems = problemsOf(error);
    }
    this.isAsking = false;
    if (job !== this.job) return this.refresh();
    if (included) this.form.include(included);
    if (problems) this.showProblems(job, problems);
    else this.showAnswer(job, answer);
  }

  /** @param {Job} job @param {Problem[]} problems */
  showProblems(job, problems) {
    const { form } = this;
    /** @param {Problem} problem */
    const fieldOf = ({ file, key }) =>
      (file === job.name && key && form.find(key)?.dataset.key) || "";
    /** @param {string} key */
    const link = (key) => button(form.nameOf(key), () => form.go(key));
    const placed = problems.filter(fieldOf);
    const blanks = placed.filter((one) => form.blankKeyOf(one));
    const faults = problems.filter((one) => !blanks.includes(one)).map((one) => {
      const words = dom.prose(`${one.message} ${one.mend}`);
      if (fieldOf(one)) return element("p", {}, link(fieldOf(one)), " ", ...words);
      return element("div", {}, dom.sentence(one), toItsPanel(job, one.file ?? ""));
    });
    const links = [...new Set(blanks.map((one) => form.blankKeyOf(one)))]
      .map((key) => element("li", {}, link(key)));
    const isCalm = problems.every((one) => placed.includes(one) && isBlank(one));
    form.remark({ problems: placed, byCase: form.remarks.byCase });
    this.show("refused", verdictBox(isCalm ? "waiting" : "invalid", "No verdict", ...faults,
      links.length > 0 && element("p", {}, "Still to fill in:"),
      links.length > 0 && element("ul", { className: "blanks" }, ...links),
      problems.every((one) => !one.file) && button("Try again", () => this.withdraw())));
  }

  /** @param {Job} job @param {Answer} answer */
  showAnswer(job, answer) {
    this.answer = answer;
    this.form.remark({ problems: [], byCase: answer.byCase });
    this.show("current", this.markup(answer));
    for (const [assessment, table] of answer.tables.entries()) {
      drawCases(all(`[data-cases="${assessment}"]`, this.host)[0], table, {
        open: (name) => this.openCase(job, name),
        download: (cases) => this.hand(job, "page/cases", "-cases.csv", null,
          asPart("chosen", { assessment, cases })),
      });
    }
  }

  /** @param {Answer} answer @param {() => void} [leave] */
  markup({ html }, leave) {
    // The service made this markup, and escaped all that the user typed.
    const made = element("div", { innerHTML: html });
    inTheFormsWords(made);
    offerRemedies(made, this.form, leave);
    return made;
  }

  /** @param {Job} job @param {string} name */
  async openCase(job, name) {
    const route = `page/case?name=${encodeURIComponent(name)}`, body = byId("case-results");
    const waiting = verdictBox("waiting", "Calculating…"), buttons = all("[data-case-format]");
    byId("case-name").textContent = `Case ${name}`;
    fill(body, waiting);
    for (const one of buttons) one.toggleAttribute("disabled", true);
    this.dialog.showModal();
    try {
      /** @type {Answer} */
      const answer = await (await ask(route, partsOf(job))).json();
      // Another case may have been opened meanwhile.
      if (!waiting.isConnected) return;
      fill(body, this.markup(answer, () => this.dialog.close()));
      for (const one of buttons) {
        one.toggleAttribute("disabled", !answer.digest);
        one.onclick = async () => {
          for (const kind of kindsOf(one.dataset.caseFormat ?? "", answer)) {
            const ending = `-${name}.${kind}`;
            if (!await this.hand(job, `${route}&kind=${kind}`, ending, answer.digest)) break;
          }
        };
      }
    } catch (error) {
      const faults = problemsOf(error).map(dom.sentence);
      waiting.replaceWith(verdictBox("invalid", "No verdict", ...faults));
    }
  }

  /** @param {string} format */
  async report(format) {
    const { job, answer } = this;
    if (!job || !answer?.digest) return;
    for (const kind of kindsOf(format, answer)) {
      if (!await this.hand(job, `api/v1/render?format=${kind}`, `.${kind}`, answer.digest)) break;
    }
  }

  /**
   * A file is handed over only if it is of the results on the page. Tells whether it was.
   * @param {Job} job @param {string} route @param {string} ending @param {string | null} digest
   * @param {Part[]} more
   */
  async hand(job, route, ending, digest, ...more) {
    notify([]);
    for (const status of all(".making")) status.textContent = "Making the file…";
    try {
      const response = await ask(route, [...partsOf(job), ...more]);
      const content = await response.blob();
      if (job !== this.job || response.headers.get("Fracreport-Digest") !== digest) {
        throw refusal("The inputs changed while the file was being made.", "Download it again.");
      }
      dom.download(content, nameWith(job, ending));
      return true;
    } catch (error) {
      this.dialog.close();
      notify(problemsOf(error));
      return false;
    } finally {
      for (const status of all(".making")) status.textContent = "";
    }
  }
}
