"""Batches that meet each other, and the files of earlier runs, in one folder."""

import csv
import json
import subprocess
import sys
from dataclasses import asdict

import pytest
from support import SURFACE_FLAW, record_of, spec_text

import fracreport
from fracreport.batch import Options, run_batch
from fracreport.batch.journal import read_journal
from fracreport.outputs.ledger import JOURNAL, LEDGER

OVERLOADED = {"load": {"membrane_stress": "400 MPa"}}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def batch(tmp_path, out):
    def batch(formats="json", each_case=False, progress=lambda *_: None, **specs):
        for name, changes in specs.items():
            (tmp_path / f"{name}.yaml").write_text(spec_text(**changes), encoding="utf-8")
        paths = [tmp_path / f"{name}.yaml" for name in specs]
        options = Options(tuple(formats.split()), each_case)
        return run_batch(paths, out, options, workers=1, progress=progress)

    return batch


def verdicts(out):
    with (out / "index.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [(row["case"] or row["spec"][:-5], row["verdict"]) for row in csv.DictReader(file)]
    assert len(rows) == len(dict(rows))
    return dict(rows)


def test_the_index_keeps_other_jobs_rows_for_as_long_as_they_are_true(batch, out):
    batch(a={}, b={}, spec={}, bad={"component": {"width": 250}})
    (out / "index.csv").chmod(0o640)
    batch(b=OVERLOADED, c={})
    kept = {"a": "acceptable", "b": "unacceptable", "c": "acceptable"}
    assert verdicts(out) == kept | {"spec": "acceptable", "bad": "failed"}
    assert batch(a={}).up_to_date == 1
    with pytest.warns(UserWarning, match="index.* is withdrawn"):
        fracreport.render(record_of(**OVERLOADED), out, formats=["json"])
    assert not (out / "index.csv").exists()
    batch(bad={})
    assert verdicts(out) == kept | {"bad": "acceptable"}
    assert (out / "index.csv").stat().st_mode & 0o777 == 0o640


def test_a_second_batch_waits_for_the_first(batch, out, tmp_path):
    (tmp_path / "later").mkdir()
    for name in "ac":
        (tmp_path / "later" / f"{name}.yaml").write_text(spec_text(**OVERLOADED), encoding="utf-8")
    line = [sys.executable, "-m", "fracreport", "report", "a.yaml", "c.yaml", "-o", out]
    line += ["--format=json", "--jobs=1"]
    started = []

    def start_the_second(done, total):
        if done == 1:
            pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
            started.append(subprocess.Popen(line, cwd=tmp_path / "later", text=True, **pipes))
            assert started[0].stderr.readline().startswith("Waiting for another run")
            assert not (out / "c.json").exists()

    batch(progress=start_the_second, a={}, b={})
    assert (started[0].communicate()[1], started[0].returncode) == ("", 0)
    assert verdicts(out) == {"a": "unacceptable", "b": "acceptable", "c": "unacceptable"}


def test_a_batch_renews_other_formats_and_names_what_it_must_leave(batch, out):
    batch("json csv", a={}, b={}, c={})
    (out / "b.csv").write_bytes(edited := (out / "b.csv").read_bytes() + b"My note")
    assert batch(a={}, b={}, c={}).notices == []
    for up_to_date in (0, 2):
        done = batch(a=OVERLOADED, b=OVERLOADED, c={"component": {"width": 250}})
        assert done.up_to_date == up_to_date
        assert [notice.split()[0] for notice in done.notices] == [
            str(out / name) for name in ("b.csv", "c.csv", "c.json")
        ]
    assert b"unacceptable" in (out / "a.csv").read_bytes()
    assert (out / "b.csv").read_bytes() == edited
    assert "<b>b.csv</b>" in (out / "index.html").read_text(encoding="utf-8")


def test_cases_that_are_gone_or_invalid_leave_stale_reports_and_the_others_do_not(
    batch, out, tmp_path
):
    def stale_after(*rows, each_case=True):
        (tmp_path / "flaws.csv").write_text("\n".join(["name,crack_depth [mm]", *rows]))
        tank = {"component": SURFACE_FLAW, "cases": {"file": "flaws.csv"}}
        notices = batch(each_case=each_case, tank=tank).notices
        return dict(one.removeprefix(f"{out}/").split(".json is stale: ") for one in notices)

    assert stale_after("A,3", "B,4", "C,5") == {}
    assert stale_after("A,3", "B,4", "C,5", each_case=False) == {}
    assert set(verdicts(out)) == {"A", "B", "C", "tank"}
    stale = stale_after("A,3", "C,deep")
    assert set(stale) == {"tank", "tank-B", "tank-C"}
    assert stale["tank-B"] == "its case no longer exists."
    assert verdicts(out) == {"A": "acceptable", "C": "invalid"}
    assert (out / "tank-B.json").exists()
    assert stale_after("A,3", "B,4", "C,5") == {}


def test_the_journal_of_an_earlier_release_vouches_for_its_files_and_rows(batch, out):
    batch("json csv", a={}, b={})
    lines = [asdict(one) | {"fingerprint": "old"} for one in read_journal(out).values()]
    for line in lines:
        del line["digest"], line["unmade"]
    (out / JOURNAL).write_text("".join(json.dumps(line) + "\n" for line in lines))
    (out / LEDGER).unlink()
    assert batch(a=OVERLOADED).notices == []
    assert b"unacceptable" in (out / "a.csv").read_bytes()
    assert verdicts(out) == {"a": "unacceptable", "b": "acceptable"}


def test_an_interrupted_batch_lists_what_it_did_not_reach(batch, out):
    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    batch(a={}, b={})
    with pytest.raises(KeyboardInterrupt):
        batch(progress=interrupt, a=OVERLOADED, b=OVERLOADED)
    listed = (out / "STALE-REPORTS.txt").read_text()
    assert ("a.json" in listed, "b.json" in listed) == (False, True)
