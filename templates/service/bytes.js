// The bytes of the jobs' files, by id. A history names them, and so stays small.

/** @type {Map<string, Blob>} */
const held = new Map();

/** `randomUUID` is missing where the page comes by plain HTTP from another machine. */
export const newId = () => crypto.getRandomValues(new Uint32Array(4)).join("-");

/** @type {(bytes: Blob, id?: string) => string} */
export function hold(bytes, id = newId()) {
  held.set(id, bytes);
  return id;
}

/** @type {(id: string) => Blob} */
export function bytesOf(id) {
  const bytes = held.get(id);
  if (!bytes) throw new Error("A file of this job is no longer held.");
  return bytes;
}

export const releaseAll = () => held.clear();
