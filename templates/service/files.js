// The files of a job: where the spec expects each, and the job as one file.

import { bytesOf, hold } from "./bytes.js";
import { own, textsIn, valueAt } from "./tree.js";
import { specOf } from "./writing.js";
import { zipOf } from "./zip.js";

const LONGEST_MARKDOWN = 1e6, LONGEST_INCLUDED = 2e6;
const PICTURE = /\]\(\s*(?:<([^>]*)>|([^<>"\n]+?\.(?:png|jpe?g)(?=\))|[^\s)]+))/gi;

/** @type {(name: string, bytes: Blob) => Promise<HeldFile>} */
export async function heldFile(name, bytes) {
  const mayBeMarkdown = /\.(md|markdown|txt)$/i.test(name) && bytes.size < LONGEST_MARKDOWN;
  const mayBeIncluded = /\.(ya?ml|json)$/i.test(name) && bytes.size <= LONGEST_INCLUDED;
  // In UTF-16, a nought stands beside each Latin letter.
  const text = mayBeMarkdown || mayBeIncluded ? (await bytes.text()).replaceAll("\0", "") : "";
  return { id: hold(bytes), text: mayBeIncluded || text.includes("](") ? text : undefined };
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
 * The paths of the included files, and of those that they mention. Only the service reads YAML,
 * so a file that a comment mentions is sent too, and is not used.
 * @type {(job: Job) => Set<string>}
 */
function includedPaths(job) {
  const paths = new Set(textsIn(job.tree.include).map(tidied)), read = new Set();
  for (const path of paths) {
    const name = fileAt(job, path);
    if (!name || read.has(name)) continue;
    read.add(name);
    const text = job.files[name].text ?? "", folder = path.replace(/[^/]*$/, "");
    for (const other of Object.keys(job.files).filter((one) => one !== name)) {
      const mention = mentionOf(lastPart(other), text);
      if (mention) paths.add(other.includes("/") ? other : tidied(folder + mention));
    }
  }
  return paths;
}

/**
 * With the folders that stand before it, if the text names this file.
 * @type {(name: string, text: string) => string | undefined}
 */
export function mentionOf(name, text) {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    const [folders] = /[^\s"'[{(,<]*$/.exec(text.slice(Math.max(at - 300, 0), at)) ?? [""];
    if (/(^|[/\\])$/.test(folders)) return folders + name;
  }
  return undefined;
}

/**
 * Whether the job includes a file of this name, itself or through another.
 * @type {(job: Job, name: string) => boolean}
 */
export const includes = (job, name) => [...includedPaths(job)].some((path) =>
  lastPart(path) === name || mentionOf(name, job.files[fileAt(job, path) ?? ""]?.text ?? ""));

/**
 * By the name of each file that the spec names, its path there.
 * @type {(job: Job) => Map<string, string>}
 */
export function pathsOfFiles(job) {
  const passages = textsIn(valueAt(job.tree, ["document"]));
  const named = [...textsIn(job.tree), ...passages.flatMap((text) => picturesIn(job, text))];
  const paths = [...new Set([...named.map(tidied), ...includedPaths(job)])], found = new Map();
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
