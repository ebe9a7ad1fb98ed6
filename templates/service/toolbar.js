// Undo, redo, units, saving and forgetting. None of these needs the service.

import { all, byId, download, notify } from "./dom.js";
import { asOneFile, nameWith } from "./files.js";
import { inUnits, unitsOf } from "./job.js";
import { specOf } from "./writing.js";

/** @import { Desk } from "./desk.js" */

const systems = /** @type {HTMLInputElement[]} */ (all("[name=units]"));

export const chosenUnits = () => systems.find((radio) => radio.checked)?.value ?? "si";

/** @param {Desk} desk */
export function startToolbar(desk) {
  byId("undo").onclick = () => desk.undo();
  byId("redo").onclick = () => desk.redo();
  byId("save").onclick = async () => {
    const { job } = desk;
    download(await asOneFile(job), nameWith(job, ".zip"));
  };
  byId("save-spec").onclick = () => download(specOf(desk.job), desk.job.name);
  byId("forget").onclick = () => {
    const question = "Forget every job and file that this browser keeps? This cannot be undone.";
    if (!confirm(question)) return;
    desk.forgetAll().catch(() => notify([{
      message: "The browser did not forget the jobs.", mend: "Clear its data for this site.",
    }]));
  };
  for (const radio of systems) {
    radio.onchange = () => desk.isOpen && desk.change(inUnits(desk.job, radio.value));
  }
  desk.listeners.push(() => show(desk));
  desk.onKept = () => show(desk);
  document.addEventListener("keydown", (event) => undoByKeys(desk, event));
  document.addEventListener("click", ignoreSecondClick, { capture: true });
  window.addEventListener("beforeunload", (event) => {
    if (desk.hasFailedToKeep || desk.isWriting) event.preventDefault();
  });
}

/** @param {Desk} desk */
function show(desk) {
  // A disabled button would lose the focus.
  byId("undo").ariaDisabled = String(!desk.canUndo);
  byId("redo").ariaDisabled = String(!desk.canRedo);
  for (const one of all(".of-a-job")) one.hidden = !desk.isOpen;
  for (const radio of desk.isOpen ? systems : []) radio.checked = radio.value === unitsOf(desk.job);
  const keeping = byId("keeping"), failed = desk.hasFailedToKeep;
  keeping.dataset.state = desk.isWriting ? "writing" : failed ? "failed" : "kept";
  keeping.textContent = failed
    ? "This browser cannot keep the job: save it."
    : "Kept in this browser.";
}

/** @param {Desk} desk @param {KeyboardEvent} event */
function undoByKeys(desk, event) {
  const { target } = event, key = event.key.toLowerCase();
  // A held Enter key would press the button that takes the place of the first.
  if (event.repeat && key === "enter" && isEditingButton(target)) event.preventDefault();
  const hasItsOwnUndo = target instanceof HTMLElement && target.matches("[type=search], #token");
  if (!(event.ctrlKey || event.metaKey) || event.altKey || hasItsOwnUndo) return;
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  if (key === "z" && !event.shiftKey) desk.undo();
  else desk.redo();
}

/** @param {EventTarget | null} target */
const isEditingButton = (target) =>
  target instanceof Element && target.closest("#form button, #files button, #tables button");

/**
 * After a click on ×, the next item's × lies under the pointer.
 * @param {MouseEvent} event
 */
function ignoreSecondClick(event) {
  if (event.detail < 2 || !isEditingButton(event.target)) return;
  event.preventDefault();
  event.stopPropagation();
}
