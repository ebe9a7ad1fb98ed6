"use strict";
(() => {
  const part = (name) => document.getElementById(`review-${name}`);
  const data = JSON.parse(part("data").textContent);
  const make = (tag, fields, ...children) => {
    const element = Object.assign(document.createElement(tag), fields);
    element.append(...children);
    return element;
  };

  // What is no step is ticked in a table of its own, each row with a link to where the report has it.
  const rows = data.steps.filter((step) => "content" in step).map((item) => make("tr", { id: item.anchor }, make("td"),
    make("td", {}, make("a", { href: `#${item.place}` }, item.label), make("div", { className: "aside typed" }, item.content))));
  const strays = make("div", { id: "review-strays" });
  document.querySelector("main").append(make("section", { id: "review-others" }, make("h2", {}, "Also to tick"),
    make("p", {}, "The reader relies on these as much as on the steps: the other inputs, the files, the author's words, the checks, and the results of every case."),
    make("table", { className: "files" }, make("tbody", {}, ...rows)), strays));

  const steps = data.steps.filter((step) => document.getElementById(step.anchor));
  const byAnchor = new Map(steps.map((step) => [step.anchor, step]));
  const twins = new Map(data.steps.flatMap((step) => step.twins).map((twin) => [JSON.stringify(twin.key), twin]));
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

  // Only ticking takes the new hash: a comment, which has its own, must not revive the tick of a changed step.
  function toggle(step) {
    const ticked = stateOf(step) !== "ticked";
    for (const twin of step.twins) change(step, twin, { ticked, hash: twin.hash, parts: twin.parts });
  }

  function resolve(step, resolved) {
    for (const twin of commented(step).length ? commented(step) : [step]) change(step, twin, { resolved });
  }

  // New words are a new query, on the step as it is now.
  function comment(step, text) {
    const twin = commented(step)[0] ?? step;
    change(step, twin, { comment: text, comment_hash: twin.hash, resolved: false });
    part("resolved").checked = false;
  }

  const strayMarks = () => [...marks.values()].filter((mark) => !twins.has(keyOf(mark)));
  const removed = () => strayMarks().filter((mark) => mark.ticked && !mark.assessment);

  /** Comments on what this revision does not print, and ticks on what has been taken out of the job. */
  function showStrays() {
    const line = (mark, words, checked, fields) => make("p", {}, make("label", {}, make("input", {
      type: "checkbox", checked, onchange: (event) => {
        Object.assign(mark, fields(event.target.checked));
        unsaved = true;
        show([]);
      },
    }), ` ${words}`));
    const nameOf = (mark) => [mark.assessment, mark.case, mark.name].filter(Boolean).join(", ");
    const lines = [
      ...removed().map((mark) => line(mark, `Accept that this is gone: ${mark.name}`, false, (gone) => ({ ticked: !gone }))),
      ...strayMarks().filter((mark) => mark.comment).map((mark) =>
        line(mark, `Resolved: “${mark.comment}”, on ${nameOf(mark)}`, Boolean(mark.resolved), (resolved) => ({ resolved }))),
    ];
    const hint = "A case that is no longer worked in full can be asked for with --case.";
    strays.replaceChildren(...(lines.length ? [make("h3", {}, "No longer in this report"), ...lines, make("p", { className: "aside" }, hint)] : []));
    part("message").replaceChildren(...(lines.length ? [make("a", { href: "#review-strays" }, `${lines.length} on what is no longer here.`), " "] : []));
  }

  function labelOf(step, lead = "") {
    if ("content" in step) return [step.label];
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
    const gone = removed().length;
    part("meter").value = count("ticked") / (steps.length + gone);
    part("progress").textContent =
      `${count("ticked")} of ${steps.length + gone} ticked, ${count("changed") + gone} changed, ${open} open comments`;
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

  // Nobody has checked a step that they cannot see.
  function isInView(step) {
    const { top, bottom } = step.element.getBoundingClientRect();
    return bottom > 0 && top < part("bar").getBoundingClientRect().top;
  }

  function save() {
    const kept = [...marks.values()].filter((mark) => mark.ticked || mark.comment);
    const seen = Object.fromEntries([...twins.values()].filter((twin) => !twin.key[0]).map((item) => [item.key[2], item.hash]));
    const review = { fracreport_review: data.format, digest: data.digest, job: data.job, reviewer: part("reviewer").value, marks: kept, seen };
    const address = URL.createObjectURL(new Blob([JSON.stringify(review, null, 1)], { type: "application/json" }));
    Object.assign(document.createElement("a"), { href: address, download: data.file }).click();
    unsaved = false;
  }

  function adopt(review) {
    marks = new Map(review.marks.map((mark) => [keyOf(mark), mark.comment ? { ...mark, comment_hash: mark.comment_hash || mark.hash } : mark]));
    part("reviewer").value = review.reviewer ?? "";
    unsaved = false;
    show(steps);
    showStrays();
    select(selected, false);
  }

  // The check record has the same rule.
  function isOfAnotherJob({ job, marks: given, digest }) {
    if (digest === data.digest || !given.length) return false;
    const holding = given.filter((mark) => twins.get(keyOf(mark))?.hash === mark.hash).length;
    if (!job) return 4 * holding < given.length && given.length >= 10;
    if (job.number && data.job.number) return job.number !== data.job.number;
    return [job.title !== data.job.title, job.spec !== data.job.spec, 2 * holding < given.length].filter(Boolean).length > 1;
  }

  async function load(file) {
    let review = null;
    try {
      review = JSON.parse(await file.text());
    } catch {
      // Told below, as for any other file that is no review.
    }
    const sound = (mark) => ["assessment", "case", "name", "hash"].every((key) => typeof mark?.[key] === "string");
    if (![1, data.format].includes(review?.fracreport_review) || !Array.isArray(review.marks) || !review.marks.every(sound)) {
      part("message").textContent = `${file.name} is not a review file of this format. Nothing was changed.`;
    } else if (isOfAnotherJob(review) && !confirm(`${file.name} seems to be of another job. Load it only if that is this job under an earlier title or number.`)) {
      part("message").textContent = `${file.name} is the review of another job${review.job ? `, “${review.job.title}”` : ""}. Nothing was changed.`;
    } else if (!unsaved || confirm("Replace the ticks and comments that you have not saved?")) {
      adopt(review);
      if (review.digest !== data.digest) part("message").append(`Saved from ${isOfAnotherJob(review) ? "what seems another job" : "another revision"}: what has changed has lost its tick.`);
    }
  }

  for (const step of steps) {
    step.element = document.getElementById(step.anchor);
    step.feeds = step.uses.map((anchor) => byAnchor.get(anchor)).filter(Boolean);
    step.depends = [];
    for (const source of step.feeds) source.depends.push(step);
    step.box = Object.assign(document.createElement("input"), { type: "checkbox", className: "tick" });
    step.box.setAttribute("aria-label", `Checked: ${"content" in step ? "" : "step "}${step.label.replaceAll("_", " ")}`);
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
    // Space then pages down, and does not tick the box that still has the focus.
    if (event.key === " " && event.target === selected?.box && !isInView(selected)) event.target.blur();
    const at = steps.indexOf(selected);
    const onward = [...steps.slice(at + 1), ...steps.slice(0, at + 1)];
    const action = {
      j: () => select(steps[Math.min(at + 1, steps.length - 1)]),
      k: () => select(steps[Math.max(at - 1, 0)]),
      n: () => select(onward.find((step) => stateOf(step) !== "ticked") ?? selected),
      x: () => selected && (isInView(selected) ? toggle(selected) : select(null)),
      c: () => selected && part("comment").focus(),
      s: save,
      Escape: () => select(null),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  });

  part("comment").addEventListener("input", () => comment(selected, part("comment").value));
  // Back and Forward scroll away from the step that was selected.
  addEventListener("popstate", () => select(byAnchor.get(location.hash.slice(1)), false));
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
