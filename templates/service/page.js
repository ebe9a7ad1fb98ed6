// Starting the page, and sending each file that is dropped or chosen to where it belongs.

import { ask, problemsOf, useToken } from "./client.js";
import { byId, option, sentence } from "./dom.js";
import * as editor from "./editor.js";
import { offerGallery, startingSpec } from "./gallery.js";
import * as verifier from "./verifier.js";

function notify(problems) {
  byId("notice").replaceChildren(...problems.map(sentence));
  byId("notice").hidden = !problems.length;
  if (problems.length) byId("notice").scrollIntoView({ block: "nearest" });
}

const refusal = (message, mend) => ({ problems: [{ message, mend }] });
const mayReplace = () => !editor.hasUnsavedEdits() || confirm("Discard the changes that you have not downloaded as a spec?");

async function kindOf(file) {
  const text = await file.slice(0, 1e6).text();
  if (await verifier.isPrivateKey(file)) return "key";
  if (/\.pdf$/i.test(file.name)) return "pdf";
  if (verifier.isCertificateName(file.name)) return "certificate";
  // A spec is a JSON file only if it has assessments; other JSON is data.
  return /\.ya?ml$/i.test(file.name) || (/\.json$/i.test(file.name) && text.includes('"assessments"')) ? "spec" : "data";
}

async function take(files) {
  const sorted = { key: [], pdf: [], certificate: [], spec: [], data: [] };
  for (const file of files) {
    // A copy, so that the file cannot change on disk between the verdict and the report.
    sorted[await kindOf(file)].push(new File([await file.arrayBuffer()], file.name));
  }
  const { key, pdf, certificate, spec, data } = sorted;
  if (key.length) throw refusal(`“${key[0].name}” holds a private key, so nothing was sent.`, "Give only certificates; sign with `fracreport sign`.");
  if (spec.length > 1 || pdf.length > 1) throw refusal("There is more than one spec or PDF.", "Give one at a time.");
  if (pdf.length || certificate.length) verifier.verify(pdf[0], certificate);
  if (spec.length) {
    if (mayReplace()) await editor.open(spec[0], data);
  } else if (data.length) await editor.addFiles(data);
}

function attempt(files) {
  notify([]);
  take(files).catch((error) => notify(problemsOf(error)));
}

function onPick(select, filesFor) {
  select.onchange = () => {
    const files = filesFor(select.value);
    select.value = "";
    attempt(files);
  };
}

function offerStarts({ methods, examples }) {
  byId("method").append(...Object.entries(methods).map(([name, title]) => option(name, title)));
  byId("example").append(...examples.map(({ name, title }) => option(name, title)));
  onPick(byId("method"), (method) => [startingSpec({ method })]);
  byId("again").onclick = () => {
    byId("welcome").hidden = !byId("welcome").hidden;
    byId("welcome").querySelector(":checked").focus();
  };
  onPick(byId("example"), (chosen) =>
    Object.entries(examples.find(({ name }) => name === chosen).files).map(([name, encoded]) =>
      new File([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))], name)));
  byId("choose").onclick = () => byId("chosen").click();
  byId("chosen").onchange = ({ target }) => { attempt([...target.files]); target.value = ""; };
  document.addEventListener("drop", (event) => attempt([...event.dataTransfer.files]));
}

async function begin() {
  try {
    const setup = await (await ask("page/setup")).json();
    if (document.body.dataset.ready) return;
    byId("unlock").hidden = true;
    notify([]);
    editor.start(setup, notify);
    offerStarts(setup);
    offerGallery(setup, (assessment, type) => attempt([startingSpec(assessment, type)]));
    document.body.dataset.ready = "true";
  } catch (error) {
    const first = error.status === 401 && byId("unlock").hidden;
    if (first) byId("unlock").hidden = false;
    else notify(error.status === 401 ? [{ message: "That is not the token.", mend: "" }] : problemsOf(error));
  }
}

byId("unlock").onsubmit = (event) => { event.preventDefault(); useToken(byId("token").value.trim()); begin(); };
byId("close-verifying").onclick = verifier.close;
for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", name === "dragover");
  });
}
window.addEventListener("beforeunload", (event) => { if (editor.hasUnsavedEdits()) event.preventDefault(); });
begin();
