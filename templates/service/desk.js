// The open job and its history. Every change passes through here, and is kept at once.

import { newId, releaseAll } from "./bytes.js";
import * as store from "./store.js";

const PAUSE_IN_TYPING_MS = 1500;
const LAST_IN_THIS_TAB = "fracreport-job";

/**
 * `path` is the entry that changed. While `typing`, the form shows the change already.
 * @typedef {{path?: Path, typing?: boolean, undone?: boolean, opened?: boolean}} Change
 */

export class Desk {
  /**
   * The jobs that this page has had open, so that opening one can be undone too.
   * @type {JobHistory[]}
   */
  trail = [];
  position = -1;
  lastKeystroke = { control: "", length: 0, time: 0 };
  /** @type {Set<JobHistory>} */
  unkept = new Set();
  isWriting = false;
  hasFailedToKeep = false;
  /** @type {((change: Change) => void)[]} */
  listeners = [];
  onKept = () => {};

  get isOpen() {
    return this.position >= 0;
  }

  get history() {
    return this.trail[this.position];
  }

  get job() {
    return this.history.steps[this.history.at].job;
  }

  get canUndo() {
    return this.isOpen && (this.history.at > 0 || this.position > 0);
  }

  get canRedo() {
    return this.isOpen && (!this.isAtItsEnd || this.position < this.trail.length - 1);
  }

  get isAtItsEnd() {
    return this.history.at === this.history.steps.length - 1;
  }

  /** @param {Job} job */
  open(job) {
    this.turnTo({ id: newId(), steps: [{ job }], at: 0 });
  }

  /** @param {JobHistory} history */
  async reopen(history) {
    await store.fetchFiles(history);
    this.turnTo(history);
  }

  /** After a reload this tab's own job, and in a new tab the latest. */
  async restore() {
    const kept = await store.keptHistories(), last = sessionStorage.getItem(LAST_IN_THIS_TAB);
    const history = kept.find(({ id }) => id === last) ?? kept[0];
    if (history) await this.reopen(history);
  }

  /** @param {JobHistory} history */
  turnTo(history) {
    // A job that was only looked at is where it came from, and need not fill the list.
    if (this.history?.steps.length === 1) store.forget(this.history).catch(() => {});
    const before = this.trail.slice(0, this.position + 1).filter(({ id }) => id !== history.id);
    this.trail = [...before, history];
    this.position = before.length;
    this.tell({ opened: true });
  }

  /** @param {Job} job @param {Path} [path] */
  change(job, path) {
    this.add(job, path);
    this.tell({ path });
  }

  /**
   * Letters that follow each other in one box are one step. Text that replaces another is not.
   * @param {Job} job @param {Path} path @param {HTMLInputElement | HTMLTextAreaElement} box
   */
  type(job, path, box) {
    const last = this.lastKeystroke;
    const now = { control: box.dataset.control ?? "", length: box.value.length, time: Date.now() };
    const goesOn = now.control === last.control && now.length === last.length + 1;
    if (goesOn && now.time - last.time < PAUSE_IN_TYPING_MS) this.history.at--;
    this.add(job, path);
    this.tell({ path, typing: true });
    this.lastKeystroke = now;
  }

  /** @param {Job} job @param {Path} [path] */
  add(job, path) {
    const { history } = this;
    history.steps = [...history.steps.slice(0, ++history.at), { job, path }];
    this.trail.length = this.position + 1;
  }

  undo() {
    if (!this.canUndo) return;
    const { history } = this, opened = history.at === 0, { path } = history.steps[history.at];
    if (opened) this.position--;
    else history.at--;
    this.tell({ path, undone: true, opened });
  }

  redo() {
    if (!this.canRedo) return;
    const { history } = this, opened = this.isAtItsEnd;
    if (opened) this.position++;
    else history.at++;
    this.tell({ path: opened ? undefined : history.steps[history.at].path, undone: true, opened });
  }

  async forgetAll() {
    this.unkept.clear();
    await store.forgetAll();
    sessionStorage.removeItem(LAST_IN_THIS_TAB);
    releaseAll();
    Object.assign(this, { trail: [], position: -1, hasFailedToKeep: false });
    for (const listener of this.listeners) listener({ opened: true });
  }

  /** @param {Change} change */
  tell(change) {
    this.lastKeystroke = { control: "", length: 0, time: 0 };
    this.keep(this.history);
    for (const listener of this.listeners) listener(change);
  }

  /**
   * Changes that come while one is being written share the next write, so that none waits long.
   * @param {JobHistory} history
   */
  async keep(history) {
    this.unkept.add(history);
    if (this.isWriting) return;
    this.isWriting = true;
    for (const next of this.unkept) {
      this.unkept.delete(next);
      try {
        await store.keep(next);
        sessionStorage.setItem(LAST_IN_THIS_TAB, next.id);
        this.hasFailedToKeep = false;
      } catch {
        // The store is full, or turned off. The page says so, and warns before it is closed.
        this.hasFailedToKeep = true;
      }
    }
    this.isWriting = false;
    this.onKept();
  }
}
