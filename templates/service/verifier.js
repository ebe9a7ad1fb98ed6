// Verifying a dropped PDF against the dropped certificates.

import { ask, problemsOf } from "./client.js";
import { byId, chip, element, sentence, verdictBox } from "./dom.js";

/**
 * A file of certificates. Its `label` is its name, with a number if that name is taken.
 * The service tells its `holders`.
 * @typedef {{ label: string, bytes: Uint8Array<ArrayBuffer>, holders: string[] }} Trusted
 */

/**
 * @typedef {object} Verification
 * @property {boolean} ok
 * @property {boolean} signed_off
 * @property {string[]} summary The headline, then the other lines.
 * @property {{ holders: string[] }[]} trust In the order in which the files were sent.
 */

// Tags of DER, the binary form of keys and certificates.
const INTEGER = 0x02;
const OCTETS = 0x04;
const IDENTIFIER = 0x06;
const SEQUENCE = 0x30;
const HOLDERS_SHOWN = 3;

/** @type {{ pdf: File | null, working?: File, trusted: Trusted[] }} */
let held = { pdf: null, trusted: [] };
// Counts the changes, so that an answer to an earlier question is never shown.
let edition = 0;

/** @param {string} name */
export const isCertificateName = (name) => /\.(pem|crt|cer|der|p7b|p7c)$/i.test(name);

/** @param {File} file */
export async function isPrivateKey(file) {
  if (/\.(p12|pfx|key)$/i.test(file.name)) return true;
  const start = new Uint8Array(await file.slice(0, 1e6).arrayBuffer());
  const text = new TextDecoder().decode(start);
  return isBinaryKey(start) || /-----BEGIN [A-Z ]*PRIVATE KEY/.test(text);
}

/**
 * A key opens with a version number or, if it is encrypted, with the name of its cipher and then
 * plain bytes. Neither a certificate nor a bundle of them does so.
 * @param {Uint8Array} bytes
 */
function isBinaryKey(bytes) {
  const whole = partAt(bytes, 0);
  if (whole.tag !== SEQUENCE) return false;
  const first = partAt(bytes, whole.start);
  if (first.tag === INTEGER) return true;
  const namesCipher = first.tag === SEQUENCE && bytes[first.start] === IDENTIFIER;
  return namesCipher && bytes[first.end] === OCTETS;
}

/**
 * The tag of a part of DER, and where its content starts and ends.
 * @param {Uint8Array} bytes
 * @param {number} at
 */
function partAt(bytes, at) {
  const tag = bytes[at];
  const size = bytes[at + 1] ?? 0;
  if (size < 0x80) return { tag, start: at + 2, end: at + 2 + size };
  // From 0x80 on, it tells how many bytes the length itself takes.
  const start = at + 2 + (size - 0x80);
  const length = bytes.subarray(at + 2, start).reduce((sum, byte) => sum * 256 + byte, 0);
  return { tag, start, end: start + length };
}

export function close() {
  held = { pdf: null, trusted: [] };
  edition++;
  byId("verifying").hidden = true;
}

/**
 * Without a report, the one that was given last is verified again.
 * @param {File | null | undefined} report
 * @param {File[]} certificates
 * @param {File} [working] The report's second volume, which may be dropped before it or after it.
 */
export async function verify(report, certificates, working) {
  const addedTo = held, isAnotherReport = Boolean(report && held.pdf);
  if (working || isAnotherReport) held.working = working;
  held.pdf = report ?? held.pdf;
  edition++;
  byId("verifying").hidden = false;
  byId("verifying").scrollIntoView({ block: "nearest" });
  showWaiting();
  const unread = [];
  for (const file of certificates) {
    try {
      trust(addedTo.trusted, file.name, new Uint8Array(await file.arrayBuffer()));
    } catch {
      unread.push({ message: `“${file.name}” cannot be read.`, mend: "Drop it again." });
    }
  }
  if (addedTo !== held) return; // it was closed meanwhile
  if (!unread.length) return check();
  edition++;
  showTrusted();
  showUnchecked(unread.map((problem) => sentence(problem)));
}

/**
 * Signers often give their files the same name, so only the same bytes count as a repeat.
 * @param {Trusted[]} trusted
 * @param {string} name
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
function trust(trusted, name, bytes) {
  const isRepeat = trusted.some((one) =>
    one.bytes.length === bytes.length && one.bytes.every((byte, at) => byte === bytes[at]));
  if (isRepeat) return;
  let label = name;
  for (let number = 2; trusted.some((one) => one.label === label); number++) {
    label = `${name} (${number})`;
  }
  trusted.push({ label, bytes, holders: [] });
}

async function check() {
  const asked = ++edition;
  const { pdf } = held;
  const sent = [...held.trusted];
  showTrusted();
  showWaiting();
  if (!pdf) return;
  /** @type {[string, Blob, string][]} */
  const parts = [["pdf", pdf, pdf.name]];
  if (held.working) parts.push(["working", held.working, held.working.name]);
  for (const one of sent) parts.push(["trust", new Blob([one.bytes]), one.label]);
  try {
    /** @type {Verification} */
    const found = await (await ask("api/v1/verify", parts)).json();
    if (asked !== edition) return;
    sent.forEach((one, at) => { one.holders = found.trust[at].holders; });
    showTrusted();
    showFound(found);
  } catch (error) {
    if (asked === edition) showUnchecked(problemsOf(error).map(sentence));
  }
}

function showWaiting() {
  show("waiting", held.pdf ? "Verifying…" : "Drop a PDF to verify it", []);
}

/** @param {Verification} found */
function showFound(found) {
  const [headline, ...lines] = found.summary;
  // Never green: a sound signature does not say that the flaw is acceptable.
  let kind = "unacceptable";
  if (found.ok) kind = found.signed_off ? "sound" : "invalid";
  show(kind, headline, lines.map((line) => element("p", {}, line)));
}

/**
 * With no answer from the service, nothing is known for the report or against it.
 * @param {HTMLElement[]} causes
 */
function showUnchecked(causes) {
  const again = element("button", { type: "button", onclick: checkOnRequest }, "Try again");
  show("waiting", "It could not be checked.", [
    ...causes,
    element("p", {}, "This says nothing for the report or against it."),
    element("p", {}, again),
  ]);
}

/** The button that was pressed is about to go, and the keyboard must not lose its place. */
function checkOnRequest() {
  byId("verification").tabIndex = -1;
  byId("verification").focus();
  check();
}

/**
 * @param {string} kind
 * @param {string} headline
 * @param {HTMLElement[]} lines
 */
function show(kind, headline, lines) {
  const named = held.pdf ? [element("p", {}, element("b", {}, held.pdf.name))] : [];
  if (held.working) named.push(element("p", {}, `With its working: ${held.working.name}`));
  byId("verification").replaceChildren(verdictBox(kind, headline, ...named, ...lines));
}

function showTrusted() {
  const none = "No certificate is trusted yet. Drop those of the signers or their authority.";
  const chips = held.trusted.map((one) => chip(described(one), () => {
    held.trusted = held.trusted.filter((other) => other !== one);
    checkOnRequest();
  }));
  byId("trusted").replaceChildren(chips.length ? "Trusted:" : none, ...chips);
}

/** @param {Trusted} file */
function described({ label, holders }) {
  if (!holders.length) return label;
  const shown = holders.slice(0, HOLDERS_SHOWN).join(", ");
  const more = holders.length - HOLDERS_SHOWN;
  return more > 0 ? `${label}: ${shown} and ${more} more` : `${label}: ${shown}`;
}
