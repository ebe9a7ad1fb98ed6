// Sending each file that is dropped or chosen to where it belongs.

import { ask, refusal } from "./client.js";
import { heldFile, includes, jobFrom, mentionOf, pathsOfFiles } from "./files.js";
import { withFile } from "./job.js";
import * as verifier from "./verifier.js";

/** @import { Desk } from "./desk.js" */

/** @type {(file: File) => Promise<"key" | "pdf" | "working" | "certificate" | "job" | "data">} */
async function kindOf(file) {
  if (await verifier.isPrivateKey(file)) return "key";
  // A browser adds " (1)" to a name that is taken.
  if (/\.working( ?\(\d+\))?\.pdf$/i.test(file.name)) return "working";
  if (/\.pdf$/i.test(file.name)) return "pdf";
  if (verifier.isCertificateName(file.name)) return "certificate";
  if (/\.(ya?ml|zip)$/i.test(file.name)) return "job";
  // A spec is a JSON file only if it has assessments; other JSON is data.
  const isJson = /\.json$/i.test(file.name);
  return isJson && (await file.slice(0, 1e6).text()).includes('"assessments"') ? "job" : "data";
}

/**
 * The open job is touched only once all has been read.
 * @type {(desk: Desk, files: File[]) => Promise<void>}
 */
export async function take(desk, files) {
  /** @type {Record<string, File[]>} */
  const sorted = { key: [], pdf: [], working: [], certificate: [], job: [], data: [] };
  for (const file of files) {
    // A copy, so that the file cannot change on disk between the verdict and the report.
    const bytes = await file.arrayBuffer().catch(() => {
      throw refusal(`“${file.name}” cannot be read.`, "Give files or a zip, and not a folder.");
    });
    sorted[await kindOf(file)].push(new File([bytes], file.name));
  }
  const { key, pdf, working, certificate, data } = sorted;
  const included = await includedAmong(desk, sorted.job);
  const job = sorted.job.filter((file) => !included.includes(file));
  data.push(...included);
  if (key.length) {
    const message = `“${key[0].name}” holds a private key, so nothing was sent.`;
    throw refusal(message, "Give only certificates. Reports are signed with `fracreport sign`.");
  }
  if (job.length > 1 || pdf.length > 1 || working.length > 1) {
    throw refusal("There is more than one job or PDF.", "Give one at a time.");
  }
  const twice = data.find((file, at) => data.findIndex(({ name }) => name === file.name) < at);
  if (twice) throw refusal(`Two files are named “${twice.name}”.`, "Give the job as a zip.");
  if (pdf.length || working.length || certificate.length) {
    verifier.verify(pdf[0], certificate, working[0]);
  }
  /** @type {[string, HeldFile][]} */
  const held = [];
  for (const file of data) held.push([file.name, await heldFile(file.name, file)]);
  if (job.length) {
    const sent = await (await ask("page/open", [["spec", job[0], job[0].name]])).json();
    // Files of the job before stay with it, lest one of the same name be taken for the new one's.
    desk.open(withFiles(await jobFrom(sent), held));
  } else if (held.length) {
    if (!desk.isOpen) throw refusal("No job is open.", "Start one, and then drop its data files.");
    desk.change(withFiles(desk.job, held));
  }
}

/**
 * Of files that look like specs: those that another of them includes or, if they are all its
 * own, that the open job does.
 * @type {(desk: Desk, files: File[]) => Promise<File[]>}
 */
async function includedAmong(desk, files) {
  if (desk.isOpen && files.every(({ name }) => includes(desk.job, name))) return files;
  if (files.length < 2) return [];
  const texts = await Promise.all(files.map((file) => file.slice(0, 2e6).text()));
  const including = texts.map((text) =>
    (/\binclude["']? *:/.test(text) ? text.replace(/(^|\s)#.*/g, "") : ""));
  const named = files.filter(({ name }, own) =>
    including.some((text, at) => at !== own && mentionOf(name, text)));
  return named.length < files.length ? named : [];
}

/**
 * A newer `flaws.csv` replaces the job's `data/flaws.csv`, which would else go on being read.
 * @type {(job: Job, files: [string, HeldFile][]) => Job}
 */
function withFiles(job, files) {
  let changed = job;
  for (const [name, file] of files) {
    const namesakes = [...pathsOfFiles(job).keys()].filter((one) => `/${one}`.endsWith(`/${name}`));
    if (namesakes.length > 1) {
      const message = `The job has several files named “${name}”: ${namesakes.join(", ")}.`;
      throw refusal(message, "Give the new one another name, and name it in the form.");
    }
    changed = withFile(changed, namesakes[0] ?? name, file);
  }
  return changed;
}
