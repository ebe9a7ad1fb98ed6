// Verifying a dropped PDF against the dropped certificates.

import { ask, problemsOf } from "./client.js";
import { byId, chip, element, sentence, verdictBox } from "./dom.js";

const trusted = new Map();
let pdf, edition = 0;

export function close() {
  pdf = null;
  edition++;
  trusted.clear();
  byId("verifying").hidden = true;
}

export async function verify(report, certificates) {
  pdf = report ?? pdf;
  for (const file of certificates) trusted.set(file.name, file);
  const asked = ++edition, show = (box) => asked === edition && byId("verification").replaceChildren(box);
  byId("verifying").hidden = false;
  byId("verifying").scrollIntoView({ block: "nearest" });
  byId("trusted").replaceChildren(
    trusted.size ? "Trusted:" : "No certificate is trusted yet. Drop those of the signers or their authority.",
    ...[...trusted.keys()].map((name) => chip(name, () => { trusted.delete(name); verify(null, []); })));
  if (!pdf) return show(verdictBox("waiting", "Drop a PDF to verify it"));
  const named = element("p", {}, element("b", {}, pdf.name));
  show(verdictBox("waiting", "Verifying…", named.cloneNode(true)));
  try {
    const parts = [["pdf", pdf, pdf.name], ...[...trusted].map(([name, file]) => ["trust", file, name])];
    const found = await (await ask("api/v1/verify", parts)).json();
    const [headline, ...lines] = found.summary;
    // Never green: a sound signature does not say that the flaw is acceptable.
    show(verdictBox(found.signed_off ? "sound" : found.ok ? "invalid" : "unacceptable", headline, named,
      ...lines.map((line) => element("p", {}, line))));
  } catch (error) {
    show(verdictBox("unacceptable", "NOT VERIFIED.", named, ...problemsOf(error).map(sentence)));
  }
}
