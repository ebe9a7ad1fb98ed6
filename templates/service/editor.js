// The open spec, its results and its downloads. A result is shown only for the inputs on the page.

import { ask, problemsOf } from "./client.js";
import { button, byId, chip, element, prose, sentence, verdictBox } from "./dom.js";
import { Form } from "./form.js";

const PAUSE_MS = 250;
const data = new Map();
let setup, spec, tree, form, timer;
// Raised by every change. An answer to an earlier edition is thrown away.
let edition = 0, savedEdition = 0, shownDigest = null, asking = false;

export const hasUnsavedEdits = () => Boolean(form) && edition !== savedEdition;

export function start(given, notify) {
  setup = given;
  byId("save").onclick = () => download(null, notify);
  for (const one of document.querySelectorAll("[data-format]")) {
    one.onclick = () => download(one.dataset.format, notify);
  }
}

/** Files of an earlier spec are dropped, lest one of the same name be taken for the new one's. */
export async function open(file, files) {
  spec = file;
  form = tree = null;
  data.clear();
  for (const one of files) data.set(one.name, one);
  withdraw();
  byId("work").hidden = true;
  try {
    const read = await (await ask("page/read", [["spec", file, file.name]])).json();
    if (spec !== file) return;
    tree = read;
  } catch (error) {
    if (spec === file) throw error;
    return;
  }
  form = new Form(byId("form"), setup.schema, tree, changed);
  form.drawn = showSketch;
  byId("results").replaceChildren();
  byId("welcome").hidden = true;
  byId("work").hidden = false;
  changed();
  savedEdition = edition;
}

export function addFiles(files) {
  if (!spec) throw { problems: [{ message: "No spec is open.", mend: "Drop data files with their spec, or after it." }] };
  for (const file of files) data.set(file.name, file);
  if (form) changed();
}

function withdraw() {
  edition++;
  offer(null);
  // Only the outline of a plot stays, so that the page does not jump; no word or number does.
  const results = byId("results"), plot = results.querySelector(".plot");
  for (const text of plot?.querySelectorAll("text, use") ?? []) text.remove();
  results.dataset.state = "waiting";
  results.replaceChildren(verdictBox("waiting", "Calculating…"), plot ?? "");
}

function offer(digest) {
  shownDigest = digest;
  for (const one of document.querySelectorAll("[data-format]")) one.disabled = !digest;
}

function changed() {
  withdraw();
  showFiles();
  showSketch();
  clearTimeout(timer);
  timer = setTimeout(refresh, PAUSE_MS);
}

async function refresh() {
  if (asking || !form) return;
  asking = true;
  const asked = edition;
  let answer, problems;
  try {
    answer = await (await ask("page/preview", [...editedParts(), ...dataParts()])).json();
  } catch (error) {
    problems = problemsOf(error);
  }
  asking = false;
  if (asked !== edition) return refresh();
  const results = byId("results");
  form.mark((problems ?? []).filter(atField));
  if (problems) {
    const again = problems.every((one) => !one.file) && button("Try again", changed);
    results.replaceChildren(verdictBox("invalid", "No verdict", ...problems.map(listed), again));
  } else {
    // The service made this markup, and escaped all that the user typed.
    results.innerHTML = answer.html;
    offer(answer.digest);
  }
  results.dataset.state = problems ? "refused" : "current";
}

const atField = (problem) => problem.file === spec.name && problem.key && form.find(problem.key);

function listed(problem) {
  if (!atField(problem)) return sentence(problem);
  const go = () => {
    const field = form.find(problem.key);
    field.scrollIntoView({ block: "center" });
    field.querySelector("input, select, textarea")?.focus({ preventScroll: true });
  };
  return element("p", {}, button(problem.key, go), " ", ...prose(`${problem.message} ${problem.mend}`));
}

const editedParts = () => [["spec", spec, spec.name], ["form", new Blob([JSON.stringify(tree)]), "form.json"]];

const texts = (value) => typeof value === "string" ? [value.trim()] : Object.values(value ?? {}).flatMap(texts);

/** A browser tells no folder, so a file answers to the one path in the spec that ends in its name. */
function pathOf(name) {
  const paths = new Set(texts(tree).filter((text) => text.split(/[\\/]/).at(-1) === name));
  return paths.has(name) ? name : paths.size === 1 ? [...paths][0].replaceAll("\\", "/") : null;
}

/** Only files that the spec names leave the browser. */
const dataParts = () => [...data].map(([name, file]) => ["files", file, pathOf(name)]).filter((part) => part[2]);

function showFiles() {
  byId("files").replaceChildren(chip(spec.name), ...[...data.keys()].map((name) =>
    chip(name, () => { data.delete(name); changed(); }, !pathOf(name) && "not used")));
}

function showSketch() {
  byId("sketch")?.remove();
  const type = tree.component?.type;
  if (typeof type !== "string" || !Object.hasOwn(setup.sketches, type)) return;
  form.find("component.type").after(element("figure", { id: "sketch", innerHTML: setup.sketches[type] }));
}

async function download(format, notify) {
  const asked = edition, digest = shownDigest, { name } = spec, files = dataParts();
  notify([]);
  byId("making").textContent = "Making the file…";
  try {
    let content = await (await ask("page/write", editedParts())).blob();
    if (format) {
      const response = await ask(`api/v1/render?format=${format}`, [["spec", content, name], ...files]);
      content = await response.blob();
      if (response.headers.get("Fracreport-Digest") !== digest) throw outdated();
    }
    if (asked !== edition) throw outdated();
    const href = URL.createObjectURL(content);
    element("a", { href, download: format ? name.replace(/(\.[^.]*)?$/, `.${format}`) : name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    if (!format) savedEdition = asked;
  } catch (error) {
    notify(problemsOf(error));
  }
  byId("making").textContent = "";
}

const outdated = () =>
  ({ problems: [{ message: "The inputs changed while the file was being made.", mend: "Download it again." }] });
