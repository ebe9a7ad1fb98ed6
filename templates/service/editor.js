// The open spec, its results and its downloads. A result is shown only for the inputs on the page.

import { ask, problemsOf } from "./client.js";
import { button, byId, chip, element, prose, sentence, verdictBox } from "./dom.js";
import { Form } from "./form.js";
import { isTable, TablePanel } from "./tables.js";

const PAUSE_MS = 250;
const data = new Map(), panels = new Map(), written = new Map();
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
  panels.clear();
  withdraw();
  byId("work").hidden = true;
  await hold(files);
  try {
    const read = await (await ask("page/read", [["spec", file, file.name]])).json();
    if (spec !== file) return;
    tree = read;
  } catch (error) {
    if (spec === file) throw error;
    return;
  }
  form = new Form(byId("form"), setup, tree, changed);
  form.drawn = showSketch;
  byId("results").replaceChildren();
  byId("tables").replaceChildren();
  byId("welcome").hidden = true;
  byId("work").hidden = byId("again").hidden = false;
  changed();
  savedEdition = edition;
  form.focusFirstNeeded();
}

export async function addFiles(files) {
  if (!spec) throw { problems: [{ message: "No spec is open.", mend: "Drop data files with their spec, or after it." }] };
  withdraw();
  await hold(files);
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
  showStatus();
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
  form.mark((problems ?? []).filter(atField), isBlank);
  if (answer) form.markOverridden(answer.byCase);
  for (const [file, panel] of panels) if (answer) panel.show(answer.readings[pathOf(file.name)]);
  if (problems) {
    const again = problems.every((one) => !one.file) && button("Try again", changed);
    const blanks = problems.filter((one) => atField(one) && isBlank(one)), faults = problems.filter((one) => !blanks.includes(one));
    const links = [...new Set(blanks.map((one) => form.find(one.key)))].map((field) => button(form.titleOf(field), () => form.go(field)));
    const rest = links.length && element("p", {}, "Still to fill in: ", ...links);
    results.replaceChildren(verdictBox(faults.length ? "invalid" : "waiting", "No verdict", ...faults.map(listed), rest, again));
  } else {
    // The service made this markup, and escaped all that the user typed.
    results.innerHTML = answer.html;
    offer(answer.digest);
  }
  results.dataset.state = problems ? "refused" : "current";
  showStatus();
}

/** On a narrow screen the results are out of sight, so their headline is repeated. */
function showStatus() {
  const box = byId("results").querySelector(".verdict-box");
  Object.assign(byId("status"), { textContent: box.querySelector(".headline").textContent, className: box.className });
}

const isBlank = ({ message }) => /is missing\.$|needed but missing\.$/.test(message);

const atField = (problem) => problem.file === spec.name && problem.key && form.find(problem.key);

function listed(problem) {
  if (!atField(problem)) return sentence(problem);
  const field = form.find(problem.key);
  return element("p", {}, button(form.titleOf(field), () => form.go(field)), " ", ...prose(`${problem.message} ${problem.mend}`));
}

const editedParts = () => [["spec", spec, spec.name], ["form", new Blob([JSON.stringify(tree)]), "form.json"]];

const texts = (value) => typeof value === "string" ? [value.trim()] : Object.values(value ?? {}).flatMap(texts);

/** A file of Markdown names its pictures from its own folder. */
function picturesIn(text, folder = "") {
  const markdown = written.get(text.split(/[\\/]/).at(-1));
  if (markdown !== undefined && !folder) return picturesIn(markdown, text.replace(/[^\\/]*$/, "") || "./");
  return [...text.matchAll(/\]\(\s*(?:<([^>]*)>|([^<>"\n]+?\.(?:png|jpe?g)(?=\))|[^\s)]+))/gi)].map((match) => `${folder}${match[1] ?? match[2]}`.replace(/^\.\//, ""));
}

async function hold(files) {
  for (const file of files) {
    data.set(file.name, file);
    if (/\.(md|markdown|txt)$/i.test(file.name) && file.size < 1e6) written.set(file.name, await file.text());
  }
}

/** A browser tells no folder, so a file answers to the one path in the spec that ends in its name. */
function pathOf(name) {
  const pictures = texts([tree.document?.sections, tree.document?.conclusions]).flatMap((text) => picturesIn(text));
  const paths = new Set([...texts(tree), ...pictures].filter((text) => text.split(/[\\/]/).at(-1) === name));
  return paths.has(name) ? name : paths.size === 1 ? [...paths][0].replaceAll("\\", "/") : null;
}

/** Only files that the spec names leave the browser. */
const dataParts = () => [...data].map(([name, file]) => ["files", file, pathOf(name)]).filter((part) => part[2]);

function showFiles() {
  byId("files").replaceChildren(chip(spec.name), ...[...data.keys()].map((name) =>
    chip(name, () => { data.delete(name); changed(); }, !pathOf(name) && "not used")));
  const tables = [...data.values()].filter((file) => isTable(file.name));
  const reshaped = () => { form.draw(); changed(); for (const panel of panels.values()) panel.draw(); };
  if (tables.length === panels.size && tables.every((file) => panels.has(file))) return;
  for (const file of panels.keys()) if (!tables.includes(file)) panels.delete(file);
  for (const file of tables.filter((one) => !panels.has(one))) {
    panels.set(file, new TablePanel(file, { tree, cellKeys: setup.cellKeys, isNamed: () => Boolean(pathOf(file.name)), reshaped }));
  }
  byId("tables").replaceChildren(...[...panels.values()].map((panel) => panel.host));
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
