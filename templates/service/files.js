// The files of a job: where the spec expects each, and the job as one file.

import { bytesOf, hold } from "./bytes.js";
import { own, textsIn, valueAt } from "./tree.js";
import { specOf } from "./writing.js";
import { zipOf } from "./zip.js";

const LONGEST_MARKDOWN = 1e6;
const PICTURE = /\]\(\s*(?:<([^>]*)>|([^<>"\n]+?\.(?:png|jpe?g)(?=\))|[^\s)]+))/gi;

/** @type {(name: string, bytes: Blob) => Promise<HeldFile>} */
export async function heldFile(name, bytes) {
  const mayBeMarkdown = /\.(md|markdown|txt)$/i.test(name) && bytes.size < LONGEST_MARKDOWN;
  const text = mayBeMarkdown ? await bytes.text() : "";
  return { id: hold(bytes), text: text.includes("](") ? text : undefined };
}

/** @type {(sent: SentJob) => Promise<Job>} */
export async function jobFrom({ name, tree, marks, files }) {
  const held = [];
  for (const [path, encoded] of Object.entries(files)) {
    const bytes = new Blob([Uint8Array.from(atob(encoded), (letter) => letter.charCodeAt(0))]);
    held.push({ path, file: await heldFile(path, bytes) });
  }
  const [spec] = held.filter(({ path }) => path === name);
  const data = held.filter((one) => one !== spec);
  return {
    name,
    source: spec.file.id,
    opened: tree,
    tree,
    marks: Object.fromEntries(marks.map(([path, mark]) => [JSON.stringify(path), mark])),
    files: Object.fromEntries(data.map(({ path, file }) => [path, file])),
  };
}

/** @type {(path: string) => string} */
const lastPart = (path) => path.replace(/^.*\//s, "");

/**
 * As the service looks it up: with no `./`, and by its name alone if the path is absolute.
 * @type {(text: string) => string}
 */
function tidied(text) {
  const path = text.trim().replaceAll("\\", "/"), parts = [];
  if (/^(\/|[A-Za-z]:\/)/.test(path)) return lastPart(path);
  for (const part of path.split("/")) {
    if (part === ".." && parts.length && parts.at(-1) !== "..") parts.pop();
    else if (part && part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/**
 * The job's name for the file at this path. A browser tells no folder, so a dropped file
 * answers to its name alone.
 * @type {(job: Job, text: string) => string | undefined}
 */
export const fileAt = (job, text) =>
  [tidied(text), lastPart(tidied(text))].find((name) => own(job.files, name));

/**
 * Markdown in a file names its pictures from its own folder.
 * @type {(job: Job, text: string) => string[]}
 */
function picturesIn(job, text) {
  const name = fileAt(job, text), folder = name ? tidied(text).replace(/[^/]*$/, "") : "";
  const markdown = name ? job.files[name].text ?? "" : text;
  return [...markdown.matchAll(PICTURE)].map((match) => folder + (match[1] ?? match[2]));
}

/**
 * By the name of each file that the spec names, its path there.
 * @type {(job: Job) => Map<string, string>}
 */
export function pathsOfFiles(job) {
  const passages = textsIn(valueAt(job.tree, ["document"]));
  const named = [...textsIn(job.tree), ...passages.flatMap((text) => picturesIn(job, text))];
  const paths = [...new Set(named.map(tidied))], found = new Map();
  for (const name of Object.keys(job.files)) {
    const own = paths.filter((path) => fileAt(job, path) === name);
    // One file must not stand in for two that share a name in different folders.
    if (own.includes(name)) found.set(name, name);
    else if (own.length === 1) found.set(name, own[0]);
  }
  return found;
}

/**
 * The spec, and only those files that it names.
 * @type {(job: Job) => Part[]}
 */
export function partsOf(job) {
  /** @type {Part[]} */
  const parts = [["spec", specOf(job), job.name]];
  for (const [name, path] of pathsOfFiles(job)) {
    parts.push(["files", bytesOf(job.files[name].id), path]);
  }
  return parts;
}

/**
 * With all of its files, used or not.
 * @type {(job: Job) => Promise<Blob>}
 */
export function asOneFile(job) {
  const paths = pathsOfFiles(job);
  /** @type {[string, Blob][]} */
  const files = [[job.name, specOf(job)]];
  for (const [name, file] of Object.entries(job.files)) {
    files.push([paths.get(name) ?? name, bytesOf(file.id)]);
  }
  // If the spec names `../data.csv`, it lies in a folder of its own, and the data above that.
  const depth = Math.max(...files.map(([path]) => path.split("../").length - 1));
  return zipOf(files.map(([path, bytes]) => [tidied("job/".repeat(depth) + path), bytes]));
}

/** @type {(job: Job, ending: string) => string} */
export const nameWith = (job, ending) => job.name.replace(/\.[^.]*$/, "") + ending;
