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

  // A step that several results share is printed once, and has a mark for each of these twins.
  const markOf = (twin) => marks.get(JSON.stringify(twin.key));
  const commented = (step) => step.twins.filter((twin) => markOf(twin)?.comment);
  const commentOf = (step) => markOf(commented(step)[0] ?? step);

  function stateOf(step) {
    const ticked = step.twins.filter((twin) => markOf(twin)?.ticked);
    if (!ticked.length) return "open";
    return ticked.some((twin) => markOf(twin).hash === twin.hash) ? "ticked" : "changed";
  }

  function change(step, twin, fields) {
    const [assessment, caseName, name] = twin.key;
    const blank = { assessment, case: caseName, name, hash: twin.hash, ticked: false, comment: "", resolved: false };
    const mark = { ...blank, ...markOf(twin), ...fields };
    marks.set(keyOf(mark), mark);
    unsaved = true;
    show([step]);
  }

  // Only ticking takes the new hash: a comment must not revive the tick of a changed step.
  function toggle(step) {
    const ticked = stateOf(step) !== "ticked";
    for (const twin of step.twins) change(step, twin, { ticked, hash: twin.hash });
  }

  function resolve(step, resolved) {
    for (const twin of commented(step).length ? commented(step) : [step]) change(step, twin, { resolved });
  }

  function labelOf(step, lead = "") {
    return `${lead}${step.label}`.split(/_([^\s()=]+)/).map((text, index) =>
      index % 2 ? Object.assign(document.createElement("sub"), { textContent: text }) : text);
  }

  function show(changed) {
    for (const step of changed) {
      const state = stateOf(step);
      step.element.dataset.state = state;
      step.box.checked = state === "ticked";
      step.note.textContent = [
        state === "changed" && "Changed since it was ticked.",
        ...commented(step).map(markOf).map((mark) => `${mark.resolved ? "Resolved" : "Comment"}: ${mark.comment}`),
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
    const anchor = Object.assign(document.createElement("a"), { href: `#${step.anchor}` });
    anchor.append(...labelOf(step));
    return anchor;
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
    part("label").replaceChildren(...labelOf(step, "Step "));
    part("comment").value = commentOf(step)?.comment ?? "";
    part("resolved").checked = commentOf(step)?.resolved ?? false;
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
    step.box.setAttribute("aria-label", `Checked: step ${step.label.replaceAll("_", " ")}`);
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

  part("comment").addEventListener("input", () => change(selected, commented(selected)[0] ?? selected, { comment: part("comment").value }));
  part("resolved").addEventListener("change", () => resolve(selected, part("resolved").checked));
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
