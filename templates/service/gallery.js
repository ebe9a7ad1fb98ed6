// The start: a question, and a gallery of the flaws for which it can be answered.

import { byId, element } from "./dom.js";

export function offerGallery({ fields, thumbnails }, begin) {
  let asked = fields.questions[0];
  byId("questions").append(...fields.questions.map((question) => element("label", {},
    element("input", { type: "radio", name: "question", checked: question === asked, onchange: () => { asked = question; } }),
    question.text)));
  const flaw = ([type, { title }]) => element("button", { type: "button", onclick: () => begin(asked.assessment, type) },
    element("span", { innerHTML: thumbnails[type], ariaHidden: "true" }), title);
  const known = Object.entries(fields.types).filter(([type]) =>
    fields.questions.every(({ assessment }) => type in fields.reads[assessment.method]));
  for (const [title, curved] of [["Pipes, vessels and tanks", true], ["Plates", false]]) {
    const own = known.filter(([, kind]) => kind.curved === curved);
    byId("gallery").append(element("h3", {}, title), element("div", { className: "flaws" }, ...own.map(flaw)));
  }
}

/** Blocks that are there, though empty, give each missing value a place. */
export function startingSpec(assessment, type) {
  const options = Object.entries(assessment).map(([key, value]) => `    ${key}: ${Array.isArray(value) ? `[${value}]` : value}`);
  return new File([[
    "fracreport: 1", "document:", "  title: Fracture assessment", "component:", type && `  type: ${type}`,
    "material:", "  youngs_modulus: 206 GPa", "toughness:", "load:", "assessments:", `  - id: ${assessment.method}`, ...options,
  ].filter(Boolean).join("\n") + "\n"], "assessment.yaml");
}
