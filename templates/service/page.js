// Starting the page, and making each of its parts follow the job.

import { ask, problemsOf, Refusal, useToken } from "./client.js";
import { Desk } from "./desk.js";
import { all, byId, fill, menu, notify } from "./dom.js";
import { jobFrom } from "./files.js";
import { Form } from "./form.js";
import { listKeptJobs, offerGallery, startingJob } from "./gallery.js";
import { take } from "./opening.js";
import { Results } from "./results.js";
import { writeOut } from "./shapes.js";
import * as store from "./store.js";
import { closePanels, showFiles } from "./tables.js";
import { chosenUnits, startToolbar } from "./toolbar.js";
import { asText, valueAt } from "./tree.js";
import * as verifier from "./verifier.js";
import { learnWords } from "./words.js";

const desk = new Desk();

/** @param {unknown} error */
const tellOf = (error) => notify(problemsOf(error));

const tellOfTheStore = () => notify([{
  message: "The jobs that this browser keeps cannot be read.", mend: "Open the one that you saved.",
}]);

/** @param {Iterable<File>} files */
function attempt(files) {
  notify([]);
  take(desk, [...files]).catch(tellOf);
}

/** @param {boolean} shown */
async function showStart(shown) {
  byId("welcome").hidden = !shown;
  if (!shown) return;
  const kept = await store.keptHistories().catch(() => []);
  listKeptJobs(kept.filter(({ id }) => id !== desk.history?.id),
    (history) => desk.reopen(history).catch(tellOfTheStore),
    async (history, title) => {
      if (!confirm(`Forget “${title}” and its files? This cannot be undone.`)) return;
      await store.forget(history);
      showStart(true);
    });
}

/** @type {(id: string, choices: [string, string][], pick: (value: string) => void) => void} */
function offer(id, choices, pick) {
  menu(/** @type {HTMLSelectElement} */ (byId(id)), choices, pick);
}

/** @param {Setup} setup */
function offerStarts(setup) {
  /** @type {(assessment: Block, type?: string) => void} */
  const start = (assessment, type) =>
    desk.open(startingJob(setup.fields, assessment, type, chosenUnits()));
  const examples = new Map(setup.examples.map((one) => [one.name.replace(".yaml", ""), one]));
  offerGallery(setup, start);
  offer("method", Object.entries(setup.methods), (method) => start({ method }));
  offer("example",
    [...examples].map(([name, { tree }]) => [name, asText(valueAt(tree, ["document", "title"]))]),
    async (name) => desk.open(await jobFrom(/** @type {SentJob} */ (examples.get(name)))));
  byId("again").onclick = () => {
    showStart(Boolean(byId("welcome").hidden));
    all(":checked", byId("welcome"))[0].focus();
  };
  const chosen = /** @type {HTMLInputElement} */ (byId("chosen"));
  byId("choose").onclick = () => chosen.click();
  chosen.onchange = () => {
    attempt(chosen.files ?? []);
    chosen.value = "";
  };
  document.addEventListener("drop", (event) => attempt(event.dataTransfer?.files ?? []));
}

/** @param {Setup} setup */
function showJobs(setup) {
  const form = new Form(byId("form"), setup, desk), results = new Results(form);
  /** @param {import("./desk.js").Change} change */
  const follow = (change) => {
    if (change.opened) {
      notify([]);
      closePanels();
      showStart(!desk.isOpen);
      byId("work").hidden = !desk.isOpen;
    }
    // First, so that no verdict outlives its inputs, whatever follows.
    results.follow(change);
    if (!desk.isOpen) return [byId("form"), byId("files")].forEach((host) => fill(host));
    form.follow(change);
    showFiles(form);
    if (change.opened && !change.undone) form.focusFirstNeeded();
  };
  desk.listeners.push(follow);
  follow({ opened: true });
}

async function begin() {
  try {
    /** @type {Setup} */
    const setup = await (await ask("page/setup")).json();
    writeOut(setup.schema);
    const isRestored = await restored;
    if (document.body.dataset.ready) return;
    byId("unlock").hidden = true;
    learnWords(setup);
    offerStarts(setup);
    showJobs(setup);
    if (!isRestored) tellOfTheStore();
    document.body.dataset.ready = "true";
  } catch (error) {
    if (!(error instanceof Refusal && error.status === 401)) tellOf(error);
    else if (byId("unlock").hidden) byId("unlock").hidden = false;
    else notify([{ message: "That is not the token.", mend: "" }]);
  }
}

startToolbar(desk);
// It does not wait for the service, so that the job can be saved even if that fails to answer.
const restored = desk.restore().then(() => true, () => false);
byId("unlock").onsubmit = (event) => {
  event.preventDefault();
  useToken(/** @type {HTMLInputElement} */ (byId("token")).value.trim());
  begin();
};
byId("close-verifying").onclick = verifier.close;
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
  });
}
begin();
