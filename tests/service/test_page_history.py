"""The web page loses no work: choices, comments, undo, reloads and the saved job."""

import random

import pytest
from browsing import (
    downloaded,
    drop,
    example,
    field,
    focused,
    headline,
    opened,
    reload,
    spec_on,
    tree_on,
    unlock,
    unzipped,
)
from playwright.sync_api import expect
from support import EXAMPLES, SPECS, example_record, spec_text

import fracreport
from fracreport.service.page.opening import as_a_job, read_tree

STARTER = (SPECS / "starter.yaml").read_text(encoding="utf-8")
THREE = "  ctod: [0.18 mm, 0.24 mm, 0.15 mm]\n"
COMMENTED = STARTER.replace(
    THREE,
    "  ctod:\n    - 0.18 mm  # A1\n    # retested\n    - 0.24 mm  # weld\n    - 0.15 mm  # weld\n",
)


def test_a_measure_or_a_load_comes_back_with_its_choice(page):
    example(page, "fatigue-pipe")
    field(page, "toughness.k").fill("95")
    page.get_by_label("Toughness is given by").select_option("j")
    assert headline(page) == "No verdict"
    expect(page.locator('[data-key="toughness.j"]')).to_contain_text("not used: K (95 MPa√m)")
    field(page, "toughness.j").fill("70")
    assert "k" not in tree_on(page)["toughness"]
    page.get_by_label("Toughness is given by").select_option("k")
    assert tree_on(page)["toughness"]["k"] == "95 MPa√m"
    page.get_by_label("Toughness is given by").select_option("j")
    expect(field(page, "toughness.j")).to_have_value("70")
    example(page, "starter")
    for load in ("membrane_stress", "force"):
        page.get_by_label("Load is given by").select_option(load)
    assert spec_on(page) == STARTER


def test_a_list_comes_back_and_none_of_its_results_stands_for_all(page):
    example(page, "starter")
    page.get_by_label("CTOD is given as").focus()
    page.keyboard.press("ArrowUp")
    expect(field(page, "toughness.ctod")).to_have_value("")
    assert headline(page) == "No verdict"
    page.keyboard.press("ArrowDown")
    assert spec_on(page) == STARTER


def test_charpy_energy_with_its_temperature_is_no_file(page):
    charpy = {"energy": "40 J", "temperature": "-20 °C"}
    opened(page, "s.yaml", spec_text(toughness={"ctod": None, "mean_ctod": None, "charpy": charpy}))
    chooser = page.get_by_label("Charpy is given as")
    expect(chooser).to_have_value("energy and temperature")
    chooser.select_option("a file")
    expect(field(page, "toughness.charpy.file")).to_be_visible()
    chooser.select_option("energy and temperature")
    assert tree_on(page)["toughness"]["charpy"] == charpy


def test_what_is_typed_after_add_goes_into_the_new_entry(page):
    example(page, "centre-crack")
    page.get_by_label("Add to assessments", exact=True).press("Enter")
    page.keyboard.type("life")
    expect(field(page, "assessments[4].id")).to_be_in_viewport()
    page.get_by_label("Add to the spec").select_option("confirmed")
    for name, reason in {"restrained-ends": "First.", "end-caps": "Second."}.items():
        page.get_by_label("Add to confirmed").select_option(name)
        page.keyboard.type(reason)
    tree = tree_on(page)
    assert [one["id"] for one in tree["assessments"]][::3] == ["no-correction", "life"]
    assert tree["confirmed"] == {"restrained-ends": "First.", "end-caps": "Second."}


def test_a_double_click_removes_one_item_and_comments_follow_theirs(page):
    opened(page, "s.yaml", COMMENTED)
    page.get_by_label("Remove CTOD 1").dblclick()
    page.get_by_label("Add to toughness.ctod").click()
    assert focused(page) == "toughness.ctod[3] value"
    page.keyboard.type("0.3")
    spec = spec_on(page)
    results = (
        "  ctod:\n    # retested\n    - 0.24 mm  # weld\n    - 0.15 mm  # weld\n    - 0.3 mm\n"
    )
    gone = "\n# On entries that are no longer given:\n# toughness › ctod › 0.18 mm, removed: A1\n"
    assert spec == STARTER.replace(THREE, results) + gone


def test_a_job_that_does_not_open_leaves_the_open_one_alone(page):
    example(page, "starter")
    field(page, "load.force").fill("1500")
    for spec, words in {b"a: 1\na: 2\n": "given twice", b"a: [": "cannot be read here"}.items():
        drop(page, {"bad.yaml": spec, "other.csv": b"1"})
        expect(page.locator("#notice")).to_contain_text(words)
    assert "YAML" not in page.inner_text("body")
    assert headline(page) == "Acceptable"
    assert unzipped(downloaded(page, "#save")) == {
        "starter.yaml": STARTER.replace("1600", "1500").encode()
    }


def test_with_the_service_down_a_job_is_edited_saved_and_left_for_another(page):
    example(page, "inspection")
    page.route("**/page/*", lambda route: route.abort())
    field(page, "load.pressure").fill("3")
    assert headline(page) == "No verdict"
    example(page, "starter")
    page.keyboard.press("Control+z")
    files = unzipped(downloaded(page, "#save"))
    assert b"pressure: 3 bar" in files["inspection.yaml"]
    assert files["inspection.csv"] == (SPECS / "inspection.csv").read_bytes()
    expect(page.locator("#keeping")).to_have_attribute("data-state", "kept")
    page.reload()
    assert unzipped(downloaded(page, "#save")) == files


def test_a_job_comes_back_with_its_files_drafts_and_history(page):
    example(page, "inspection")
    field(page, "load.pressure").fill("")
    page.keyboard.type("2.25")
    page.get_by_label("Add to cases").select_option("units")
    page.keyboard.type("not yet added")
    field(page, "component.side", "select").select_option("inside")
    reload(page)
    expect(page.get_by_label("New name in cases.units")).to_have_value("not yet added")
    assert headline(page) != "No verdict"
    assert tree_on(page)["load"] == {"pressure": "2.25 bar"}
    while page.get_attribute("#undo", "aria-disabled") == "false":
        page.click("#undo")
    assert spec_on(page) == (SPECS / "inspection.yaml").read_text(encoding="utf-8")


def test_two_tabs_lose_neither_version_and_forgetting_leaves_nothing(page):
    example(page, "starter")
    field(page, "document.title").fill("First")
    expect(page.locator("#keeping")).to_have_attribute("data-state", "kept")
    other = page.context.new_page()
    other.goto(page.url)
    unlock(other)
    field(other, "document.title").fill("From the second tab")
    expect(other.locator("#keeping")).to_have_attribute("data-state", "kept")
    other.close()
    field(page, "document.title").fill("From the first tab")
    reload(page)
    expect(field(page, "document.title")).to_have_value("From the first tab")
    page.click("#again")
    page.get_by_label("Open From the second tab").click()
    expect(field(page, "document.title")).to_have_value("From the second tab")
    page.once("dialog", lambda dialog: dialog.accept())
    page.click("#forget")
    expect(page.locator("#work")).to_be_hidden()
    left = """async () => {
      const done = (request) => new Promise((end) => { request.onsuccess = () => end(request.result); });
      const base = await done(indexedDB.open("fracreport"));
      const names = [...base.objectStoreNames];
      return Promise.all(names.map((name) => done(base.transaction(name).objectStore(name).count())));
    }"""
    assert page.evaluate(left) == [0, 0]


def test_a_browser_that_cannot_keep_the_job_says_so(page):
    page.evaluate("() => { IDBObjectStore.prototype.put = () => { throw new Error('full'); }; }")
    example(page, "starter")
    expect(page.locator("#keeping")).to_have_text("This browser cannot keep the job: save it.")


@pytest.mark.thorough
def test_a_saved_job_opens_again_and_gives_the_same_record(page, tmp_path):
    example(page, "pipeline")
    assert headline(page) == "Acceptable"
    saved = tmp_path / "job.zip"
    saved.write_bytes(downloaded(page, "#save"))
    digest = example_record(SPECS / "pipeline.yaml").digest
    assert page.inner_text(".digest") == fracreport.assess(fracreport.load(saved)).digest == digest
    example(page, "starter")
    page.set_input_files("#chosen", saved)
    expect(page.locator(".digest")).to_have_text(digest)


@pytest.mark.parametrize("path", ["data/inspection.csv", "..\\data\\inspection.csv"])
def test_data_in_another_folder_is_saved_there_and_can_be_replaced(page, tmp_path, path):
    spec = (SPECS / "inspection.yaml").read_text(encoding="utf-8").replace("inspection.csv", path)
    table = (SPECS / "inspection.csv").read_bytes()
    opened(page, "tänk.yaml", spec, {"inspection.csv": table})
    (tmp_path / "job.zip").write_bytes(downloaded(page, "#save"))
    assert len(fracreport.assess(fracreport.load(tmp_path / "job.zip")).results) == 5
    page.set_input_files("#chosen", tmp_path / "job.zip")
    expect(page.locator("#files")).to_contain_text("data/inspection.csv")
    drop(page, {"inspection.csv": table.replace(b"N1", b"Newer")})
    expect(page.locator("#results .cases")).to_contain_text("Newer")


_WRITTEN = """async ([sent, edits]) => {
  const [{ jobFrom }, { set }, { specOf }] = await Promise.all(
    ["files", "job", "writing"].map((name) => import(`./static/${name}.js`)));
  const job = await jobFrom(sent);
  return Promise.all(edits.map(([path, value]) => specOf(set(job, path, value)).text()));
}"""


def written(page, name, spec, *edits):
    sent = as_a_job(name, {name: spec.encode()})
    sent["marks"] = [[list(path), mark] for path, mark in sent["marks"]]
    return page.evaluate(_WRITTEN, [sent, [list(edit) for edit in edits]])


def test_an_edit_changes_no_other_value_and_moves_no_comment(page):
    for path in EXAMPLES:
        text = path.read_text(encoding="utf-8")
        (edited,) = written(page, path.name, text, (["document", "title"], "1.10"))
        expected = read_tree("s", text.encode())
        expected["document"]["title"] = "1.10"
        assert read_tree("s", edited.encode()) == expected
        commented = [[line for line in one.splitlines() if "#" in line] for one in (text, edited)]
        assert commented[0] == commented[1], path.name


def test_aliases_tabs_and_odd_places_lose_no_comment(page):
    spec = (
        "# top\n---\na: &x {k: 1.10} # kept\nb: *x\nc: {<<: *x, d: 007}\n"
        "d:\n\te: 1 # why\n\tf: | # sign\n\t\t# text\n\n\t\tmore\ng: [1, # one\n  2] # two\n"
        "h: 'a # b'\n     # deep\n"
    )
    first, second = written(page, "s.yaml", spec, (["a", "k"], "2"), (["h"], "two\nlines"))
    tree = read_tree("s", first.encode())
    assert (tree["a"], tree["b"], tree["c"]) == (
        {"k": "2"},
        {"k": "1.10"},
        {"k": "1.10", "d": "007"},
    )
    assert tree["d"]["f"] == "# text\n\nmore\n"
    for line in ("# top", "a: {k: 2} # kept", "  e: 1 # why", "  f: | # sign", "  - 2 # two"):
        assert line in first.splitlines()
    assert read_tree("s", second.encode())["h"] == "two\nlines"
    assert second.endswith("# deep\n")


@pytest.mark.parametrize("name", ["s.yaml", "s.json"])
def test_any_text_reads_back_as_typed(page, name):
    draw = random.Random(1)
    pieces = [
        *"a1 \n\t#:-–•'\"\\,[]{}&*!|>%@`?~.\xa0\u2028\x85\u200b😀é",
        "null",
        "1,5",
        "word " * 12,
    ]
    texts = ["".join(draw.choices(pieces, k=draw.randint(1, 6))) for _ in range(500)]
    texts += ["null", "~", "1e3", "---", "- a", "a: b", "a\n\n", "x " * 70 + "– y", "a\n  b\nc\n"]
    spec = '{"a": {"b": "1"}, "c": ["1", "2"], "d": "1"}'
    if name == "s.yaml":
        spec = "a:\n  b: 1 # why\n    # deep\nc: [1, 2]\nd: 1\n"
    edits = [(path, text) for text in texts for path in (["a", "b"], ["c", 0])]
    edits += [(["d"], {text: "1"}) for text in texts]
    for (path, value), text in zip(edits, written(page, name, spec, *edits), strict=True):
        expected = holder = read_tree("s", spec.encode())
        for step in path[:-1]:
            holder = holder[step]
        holder[path[-1]] = value
        assert read_tree("s", text.encode()) == expected, text


# One edit by the page's own controls. It gives what the form then shows.
_EDIT = """([which, choice, text]) => {
  const controls = [...document.querySelectorAll(
    "#form :is(input, textarea, select, button), #files button, [name=units]")];
  const kinds = [...new Set(controls.map((one) => one.className + one.type))];
  const kind = kinds[Math.floor(choice * 1000) % kinds.length];
  const alike = controls.filter((one) => one.className + one.type === kind);
  const one = alike[Math.floor(which * alike.length)];
  if (one.matches("button, [type=checkbox], [type=radio]")) return one.click();
  if (one.matches("select")) one.selectedIndex = 1 + Math.floor(choice * (one.length - 1));
  else one.value = text;
  one.dispatchEvent(new Event(one.matches("select") ? "change" : "input", { bubbles: true }));
}"""
_ALL_THE_WAY = """(id) => {
  const button = document.getElementById(id);
  let steps = 0;
  for (; button.ariaDisabled === "false"; steps++) button.click();
  return steps;
}"""


@pytest.mark.parametrize(("seed", "name"), [(0, "starter"), (2, "laboratory-files")])
@pytest.mark.thorough
def test_random_edits_are_undone_to_the_byte_and_redone(page, seed, name):
    example(page, name)
    first, draw = downloaded(page, "#save"), random.Random(seed)
    assert unzipped(first)[f"{name}.yaml"] == (SPECS / f"{name}.yaml").read_bytes()
    page.route("**/page/table", lambda route: route.abort())
    for _ in range(80):
        text = draw.choice(["", "7", "0,5", "12 ksi", "a: b # c", "two\nlines", "null"])
        page.evaluate(_EDIT, [draw.random(), draw.random(), text])
    # The service reads the spec back, and compares it with the form.
    headline(page)
    assert "cannot be written" not in page.inner_text("#results")
    last = downloaded(page, "#save")
    assert last != first
    reload(page)
    steps = page.evaluate(_ALL_THE_WAY, "undo")
    assert steps > 60
    assert downloaded(page, "#save") == first
    assert page.evaluate(_ALL_THE_WAY, "redo") == steps
    assert downloaded(page, "#save") == last
