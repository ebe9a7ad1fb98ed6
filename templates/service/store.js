// Keeping jobs, with their histories and files, in this browser.

import { bytesOf, hold, newId } from "./bytes.js";

const THIS_LOAD = newId();
/** @type {Promise<IDBDatabase> | undefined} */
let database;

/** @type {<Value>(request: IDBRequest<Value>) => Promise<Value>} */
const resultOf = (request) => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

function open() {
  const request = indexedDB.open("fracreport", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("histories", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  return resultOf(request);
}

/**
 * All of the work is kept, or none.
 * @template Value
 * @param {(histories: IDBObjectStore, files: IDBObjectStore) => Promise<Value> | Value} work
 */
async function inOneGo(work) {
  const both = (await (database ??= open())).transaction(["histories", "files"], "readwrite");
  const ended = new Promise((resolve, reject) => {
    both.oncomplete = resolve;
    both.onabort = () => reject(both.error);
  });
  const working = work(both.objectStore("histories"), both.objectStore("files"));
  return (await Promise.all([working, ended]))[0];
}

/** @type {(id: string) => IDBKeyRange} */
const filesOf = (id) => IDBKeyRange.bound([id], [id, []]);

/** @type {(history: JobHistory) => Set<string>} */
const fileIds = ({ steps }) => new Set(
  steps.flatMap(({ job }) => [job.source, ...Object.values(job.files).map((file) => file.id)]));

/** @type {(history: JobHistory) => Promise<void>} */
export const keep = (history) => inOneGo(async (histories, files) => {
  /** @type {JobHistory | undefined} */
  const kept = await resultOf(histories.get(history.id));
  // Another tab has changed the same job. Both versions stay.
  if (kept && kept.keptBy !== THIS_LOAD && kept.keptAt !== history.keptAt) history.id = newId();
  histories.put(Object.assign(history, { keptAt: Date.now(), keptBy: THIS_LOAD }));
  const there = await resultOf(files.getAllKeys(filesOf(history.id)));
  const keptIds = new Set(there.map((key) => /** @type {string[]} */ (key)[1]));
  for (const id of fileIds(history)) {
    if (!keptIds.has(id)) files.put(bytesOf(id), [history.id, id]);
  }
});

/**
 * The latest first.
 * @type {() => Promise<JobHistory[]>}
 */
export const keptHistories = async () =>
  (await inOneGo((histories) => resultOf(histories.getAll()))).sort((a, b) => b.keptAt - a.keptAt);

/** @type {(history: JobHistory) => Promise<void>} */
export async function fetchFiles(history) {
  const ids = [...fileIds(history)];
  /** @type {Blob[]} */
  const found = await inOneGo((_, files) =>
    Promise.all(ids.map((id) => resultOf(files.get([history.id, id])))));
  // A copy, since another tab may forget the job while this one has it open.
  for (const [at, id] of ids.entries()) hold(new Blob([await found[at].arrayBuffer()]), id);
}

/**
 * Unless another tab has changed it since it was read.
 * @type {(history: JobHistory) => Promise<void>}
 */
export const forget = (history) => inOneGo(async (histories, files) => {
  if ((await resultOf(histories.get(history.id)))?.keptAt !== history.keptAt) return;
  histories.delete(history.id);
  files.delete(filesOf(history.id));
});

export const forgetAll = () => inOneGo((histories, files) => {
  histories.clear();
  files.clear();
});
