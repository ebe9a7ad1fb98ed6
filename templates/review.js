"use strict";
(() => {
  const part = (name) => document.getElementById(`review-${name}`);
  const data = JSON.parse(part("data").textContent);
  const steps = data.steps.filter((step) => document.getElementById(step.anchor));
  const byAnchor = new Map(steps.map((step) => [step.anchor, step]));
  const keyOf = (mark) => JSON.stringify([mark.assessment, mark.case, mark.name]);
  // Marks of steps that this revision lacks stay in the map, so that saving loses none.
  let marks = new Map();
  let selected = null;
  let unsaved = false;

  const markOf = (step) => marks.get(JSON.stringify(step.key));

  function stateOf(step) {
    const mark = markOf(step);
    if (!mark?.ticked) return "open";
    return mark.hash === step.hash ? "ticked" : "changed";
  }

  function change(step, fields) {
    const [assessment, caseName, name] = step.key;
    const blank = { assessment, case: caseName, name, hash: step.hash, ticked: false, comment: "", resolved: false };
    const mark = { ...blank, ...markOf(step), ...fields };
    marks.set(keyOf(mark), mark);
    unsaved = true;
    show([step]);
  }

  // Only ticking takes the new hash: a comment must not revive the tick of a changed step.
  const toggle = (step) => change(step, { ticked: stateOf(step) !== "ticked", hash: step.hash });

  function show(changed) {
    for (const step of changed) {
      const mark = markOf(step);
      const state = stateOf(step);
      step.element.dataset.state = state;
      step.box.checked = state === "ticked";
      step.note.textContent = [
        state === "changed" && "Changed since it was ticked.",
        mark?.comment && `${mark.resolved ? "Resolved" : "Comment"}: ${mark.comment}`,
      ].filter(Boolean).join("\n");
    }
    const count = (state) => steps.filter((step) => step.element.dataset.state === state).length;
    const open = [...marks.values()].filter((mark) => mark.comment && !mark.resolved).length;
    part("meter").value = count("ticked") / steps.length;
    part("progress").textContent =
      `${count("ticked")} of ${steps.length} ticked, ${count("changed")} changed, ${open} open comments`;
  }

  function reach(step, direction, found = new Set()) {
    for (const next of step[direction]) {
      if (!found.has(next)) reach(next, direction, found.add(next));
    }
    return found;
  }

  function link(step) {
    return Object.assign(document.createElement("a"), { href: `#${step.anchor}`, textContent: step.label });
  }

  function select(step, focus = true) {
    selected = step ?? null;
    part("step").hidden = part("links").hidden = !step;
    for (const direction of ["feeds", "depends"]) {
      const reached = step ? reach(step, direction) : new Set();
      for (const other of steps) other.element.classList.toggle(direction, reached.has(other));
      if (step) part(direction).replaceChildren(...(step[direction].length ? step[direction].map(link) : ["no step"]));
    }
    for (const other of steps) other.element.classList.toggle("selected", other === step);
    if (!step) return;
    part("label").textContent = `Step ${step.label}`;
    part("comment").value = markOf(step)?.comment ?? "";
    part("resolved").checked = markOf(step)?.resolved ?? false;
    if (focus) {
      step.box.focus({ preventScroll: true });
      step.element.scrollIntoView({ block: "nearest" });
    }
  }

  function save() {
    const kept = [...marks.values()].filter((mark) => mark.ticked || mark.comment);
    const review = { fracreport_review: data.format, digest: data.digest, reviewer: part("reviewer").value, marks: kept };
    const address = URL.createObjectURL(new Blob([JSON.stringify(review, null, 1)], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href: address, download: data.file }).click();
    unsaved = false;
  }

  function adopt(review) {
    marks = new Map(review.marks.map((mark) => [keyOf(mark), mark]));
    part("reviewer").value = review.reviewer ?? "";
    unsaved = false;
    show(steps);
    select(selected, false);
  }

  async function load(file) {
    let review = null;
    try {
      review = JSON.parse(await file.text());
    } catch {
      // Told below, as for any other file that is no review.
    }
    const sound = (mark) => ["assessment", "case", "name", "hash"].every((key) => typeof mark?.[key] === "string");
    if (review?.fracreport_review !== data.format || !Array.isArray(review.marks) || !review.marks.every(sound)) {
      part("message").textContent = `${file.name} is not a review file of this format. Nothing was changed.`;
    } else if (!unsaved || confirm("Replace the ticks and comments that you have not saved?")) {
      adopt(review);
      part("message").textContent = review.digest === data.digest ? "" : "Saved from another revision: changed steps have lost their tick.";
    }
  }

  for (const step of steps) {
    step.element = document.getElementById(step.anchor);
    step.feeds = step.uses.map((anchor) => byAnchor.get(anchor)).filter(Boolean);
    step.depends = [];
    for (const source of step.feeds) source.depends.push(step);
    step.box = Object.assign(document.createElement("input"), { type: "checkbox", className: "tick" });
    step.box.setAttribute("aria-label", `Checked: step ${step.label}`);
    step.note = Object.assign(document.createElement("div"), { className: "review-note" });
    (step.element.cells?.[0] ?? step.element).prepend(step.box);
    (step.element.cells?.[1] ?? step.element).append(step.note);
    step.box.addEventListener("change", () => toggle(step));
    step.box.addEventListener("focus", () => select(step, false));
  }

  document.addEventListener("click", (event) => {
    const target = byAnchor.get(event.target.closest("a")?.getAttribute("href")?.slice(1));
    const around = byAnchor.get(event.target.closest("[data-state]")?.id);
    if (target ?? around) select(target ?? around, false);
  });

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target.matches("textarea, #review-reviewer")) {
      if (event.key === "Escape") selected ? select(selected) : event.target.blur();
      return;
    }
    const at = steps.indexOf(selected);
    const onward = [...steps.slice(at + 1), ...steps.slice(0, at + 1)];
    const action = {
      j: () => select(steps[Math.min(at + 1, steps.length - 1)]),
      k: () => select(steps[Math.max(at - 1, 0)]),
      n: () => select(onward.find((step) => stateOf(step) !== "ticked") ?? selected),
      x: () => selected && toggle(selected),
      c: () => selected && part("comment").focus(),
      s: save,
      Escape: () => select(null),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  });

  part("comment").addEventListener("input", () => change(selected, { comment: part("comment").value }));
  part("resolved").addEventListener("change", () => change(selected, { resolved: part("resolved").checked }));
  part("save").addEventListener("click", save);
  part("load").addEventListener("click", () => part("file").click());
  part("file").addEventListener("change", async () => {
    await load(part("file").files[0]);
    part("file").value = "";
  });
  addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

  document.body.classList.add("reviewing");
  part("bar").hidden = false;
  adopt(data);
})();
