// The start: a question, a gallery of the flaws for which it can be answered, and the kept jobs.

import { hold } from "./bytes.js";
import { button, byId, element, fill } from "./dom.js";
import { set } from "./job.js";
import { asText, valueAt } from "./tree.js";
import { specOf } from "./writing.js";

/** @type {(setup: Setup, begin: (assessment: Block, type: string) => void) => void} */
export function offerGallery({ fields, thumbnails }, begin) {
  let asked = fields.questions[0];
  fill(byId("questions"), ...fields.questions.map((question) => {
    const radio = element("input", { type: "radio", name: "question" });
    radio.checked = question === asked;
    radio.onchange = () => { asked = question; };
    return element("label", {}, radio, question.text);
  }));
  const known = Object.keys(fields.types).filter((type) =>
    fields.questions.every(({ assessment }) => type in fields.reads[asText(assessment.method)]));
  /** @param {string} title @param {boolean} curved */
  const flaws = (title, curved) => [
    element("h3", {}, title),
    element("div", { className: "flaws" }, ...known
      .filter((type) => fields.types[type].curved === curved)
      .map((type) => element("button",
        { type: "button", onclick: () => begin(asked.assessment, type) },
        element("span", { innerHTML: thumbnails[type], ariaHidden: "true" }),
        fields.types[type].title))),
  ];
  fill(byId("gallery"), ...flaws("Pipes, vessels and tanks", true), ...flaws("Plates", false));
}

/**
 * Blocks that are there, though empty, give each missing value a place.
 * @type {(fields: Fields, assessment: Block, type: string | undefined, units: string) => Job}
 */
export function startingJob(fields, assessment, type, units) {
  const solutions = fields.solutions[asText(assessment.method)];
  /** @type {Block} */
  const component = { ...(type && { type }), ...(solutions && { solutions }) };
  const tree = {
    fracreport: "1",
    document: { title: "Fracture assessment" },
    component: Object.keys(component).length ? component : null,
    material: { youngs_modulus: "206 GPa" },
    toughness: null,
    load: null,
    assessments: [{ id: assessment.method, ...assessment }],
  };
  /** @type {Job} */
  let job = { name: "assessment.yaml", source: "", opened: {}, tree, marks: {}, files: {} };
  if (units === "us") job = set(job, ["document", "units"], units);
  return { ...job, source: hold(specOf(job)), opened: job.tree };
}

/**
 * @param {JobHistory[]} histories
 * @param {(history: JobHistory) => void} open
 * @param {(history: JobHistory, title: string) => void} forget
 */
export function listKeptJobs(histories, open, forget) {
  byId("kept").hidden = !histories.length;
  fill(byId("kept-jobs"), ...histories.map((history) => {
    const { job } = history.steps[history.at];
    const title = asText(valueAt(job.tree, ["document", "title"])) || job.name;
    const when = new Date(history.keptAt ?? 0).toLocaleString();
    return element("li", {}, button(title, () => open(history), `Open ${title}`),
      element("span", { className: "aside" }, ` ${job.name}, ${when} `),
      button("Forget", () => forget(history, title), `Forget ${title}`));
  }));
}
