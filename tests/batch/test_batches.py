import csv
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import dask
import psutil
import pytest
from distributed import LocalCluster
from support import SURFACE_FLAW, command, pdf_pages, spec_text

import fracreport
from fracreport.batch import Options, executors, jobs, run_batch
from fracreport.system.resources import build_hash

EACH = ("report", "tank.yaml", "--each-case", "-o", "out")
QUICK = ("--format", "json")


def tank(folder, rows):
    text = spec_text(component=SURFACE_FLAW, cases={"file": "flaws.csv"})
    (folder / "tank.yaml").write_text(text, encoding="utf-8")
    table = "\n".join(["name,crack_depth [mm]", *rows, ""])
    (folder / "flaws.csv").write_text(table, encoding="utf-8")


def many(count):
    return [f"F{index},{2 + index / 10}" for index in range(count)]


def index(folder):
    with (folder / "out" / "index.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def written(folder, suffix="json"):
    return {path.stem: path.stat().st_mtime_ns for path in (folder / "out").glob(f"*.{suffix}")}


@contextmanager
def under_way(folder, *arguments):
    """The command, once it has written its second report."""
    line = [sys.executable, "-m", "fracreport", *arguments]
    with psutil.Popen(
        line,
        cwd=folder,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background job inherits an interrupt that is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        while len(written(folder)) < 2:
            assert process.poll() is None
            time.sleep(0.005)
        yield process


def test_one_failure_does_not_stop_the_rest_and_the_index_lists_all(tmp_path):
    specs = {
        "good": {"document": {"title": "=1+1 <b>"}},
        "bad": {"component": {"width": 250}},
        "overloaded": {"load": {"membrane_stress": "400 MPa"}},
    }
    for name, changes in specs.items():
        (tmp_path / f"{name}.yaml").write_text(spec_text(**changes), encoding="utf-8")
    names = [f"{name}.yaml" for name in specs]
    done = command("report", *names, "-o", "out", *QUICK, "--jobs", 2, cwd=tmp_path)
    assert done.returncode == 2
    assert done.stderr.startswith("bad.yaml, line 17, component.width")
    assert set(written(tmp_path)) == {"good", "overloaded"}
    good, bad, overloaded = index(tmp_path)
    assert (good["verdict"], good["title"]) == ("acceptable", "'=1+1 <b>")
    assert (bad["verdict"], overloaded["verdict"]) == ("failed", "unacceptable")
    assert "has no unit" in bad["error"]
    page = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert 'href="./good.json"' in page
    assert "=1+1 &lt;b&gt;" in page
    alone = fracreport.assess(fracreport.load(tmp_path / "good.yaml")).to_json()
    assert (tmp_path / "out" / "good.json").read_text(encoding="utf-8") == alone


def test_two_specs_of_one_name_do_not_overwrite_each_other(tmp_path):
    for folder, stress in (("a", "400 MPa"), ("b", "100 MPa")):
        (tmp_path / folder).mkdir()
        text = spec_text(load={"membrane_stress": stress})
        (tmp_path / folder / "plate.yaml").write_text(text, encoding="utf-8")
    done = command("report", "a/plate.yaml", "b/plate.yaml", "-o", "out", *QUICK, cwd=tmp_path)
    assert done.returncode == 2
    assert "is taken in this batch" in done.stderr
    assert [row["verdict"] for row in index(tmp_path)] == ["unacceptable", "failed"]


def test_each_case_has_the_result_that_it_has_in_the_table(tmp_path):
    tank(tmp_path, ["N1,3", "../N 2,8", "N3,deep", "N4,24.9"])
    assert command(*EACH, *QUICK, cwd=tmp_path).returncode == 3
    together = fracreport.assess(fracreport.load(tmp_path / "tank.yaml")).results
    rows = index(tmp_path)
    assert [(row["case"], row["verdict"]) for row in rows] == [
        (result.case, result.verdict) for result in together
    ]
    assert "flaws.csv, line 4" in rows[2]["error"]
    for row, result in zip(rows[:2], together, strict=False):
        (alone,) = fracreport.Record.from_json(
            (tmp_path / "out" / row["files"]).read_bytes()
        ).results
        assert dict(alone.values) == dict(result.values)


def test_the_report_of_one_case_says_so_and_verifies(tmp_path):
    tank(tmp_path, ["N1,3", "N2,8"])
    assert command(*EACH, "--format", "pdf", "--jobs", 1, cwd=tmp_path).returncode == 0
    report = tmp_path / "out" / "tank-N2.pdf"
    pages = pdf_pages(report.read_bytes())
    assert "N2" in pages[0]
    assert not any("N1" in page.split() for page in pages)
    answer = json.loads(command("verify", report, "--json").stdout)
    assert (answer["recalculates"], answer["pages_match"]) == (True, True)


def test_a_second_run_does_only_what_is_missing_or_changed(tmp_path):
    tank(tmp_path, ["A,3", "B,4", "C,5", "D,6"])
    run = lambda: command(*EACH, *QUICK, "--jobs", 1, cwd=tmp_path).stdout  # noqa: E731
    assert "4 made, 0 up to date" in run()
    before = written(tmp_path)
    tank(tmp_path, ["A,3", "B,4.5", "C,5", "D,6", "E,7"])
    (tmp_path / "out" / "tank-C.json").unlink()
    (tmp_path / "out" / "tank-D.json").write_text("{}")
    assert "4 made, 1 up to date" in run()
    assert written(tmp_path)["tank-A"] == before["tank-A"]
    spec = tmp_path / "tank.yaml"
    spec.write_text(spec.read_text().replace("300 MPa", "310 MPa"))
    assert "5 made, 0 up to date" in run()


@pytest.mark.thorough
def test_a_killed_run_leaves_no_worker_and_is_resumed(tmp_path):
    tank(tmp_path, many(30))
    with under_way(tmp_path, *EACH, *QUICK, "--jobs", "2") as process:
        workers = process.children()
        process.kill()
    while any(w.is_running() and w.status() != psutil.STATUS_ZOMBIE for w in workers):
        time.sleep(0.05)
    before = written(tmp_path)
    assert len(before) < 30
    assert command(*EACH, *QUICK, cwd=tmp_path).returncode == 0
    after = written(tmp_path)
    assert len(after) == 30
    # The kill may fall between a report and its line in the journal.
    assert sum(after[name] != stamp for name, stamp in before.items()) <= 1


@pytest.mark.thorough
def test_a_killed_worker_costs_no_report(tmp_path):
    tank(tmp_path, many(30))
    with under_way(tmp_path, *EACH, *QUICK, "--jobs", "2") as process:
        next(w for w in process.children() if "spawn_main" in " ".join(w.cmdline())).kill()
        assert "30 made, 0 up to date, 0 failed" in process.communicate()[0]


@pytest.mark.filterwarnings("ignore")  # Dask's own, on losing a worker
@pytest.mark.thorough
def test_a_cluster_that_loses_a_worker_and_cannot_see_the_files(tmp_path):
    tank(tmp_path, many(30))
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"
        ) as cluster,
        under_way(tmp_path, *EACH, *QUICK, "--scheduler", cluster.scheduler_address) as process,
    ):
        table = (tmp_path / "flaws.csv").rename(tmp_path / "hidden")
        psutil.Process(cluster.workers[0].pid).kill()
        assert len(written(tmp_path)) < 30
        assert "30 made, 0 up to date, 0 failed" in process.communicate()[0]
    table.rename(tmp_path / "flaws.csv")
    assert command(*EACH[:-1], "local", *QUICK, cwd=tmp_path).returncode == 0
    for local in (tmp_path / "local").glob("*.json"):
        assert (tmp_path / "out" / local.name).read_bytes() == local.read_bytes()


@pytest.mark.filterwarnings("ignore")  # Dask's own
def test_a_worker_of_another_build_makes_no_report(tmp_path, monkeypatch):
    tank(tmp_path, ["N1,3"])
    with LocalCluster(n_workers=1, dashboard_address=None, host="127.0.0.1") as cluster:

        def run():
            specs, address = [tmp_path / "tank.yaml"], cluster.scheduler_address
            run_batch(specs, tmp_path / "out", Options(("json",)), scheduler=address)
            return index(tmp_path)[0]["error"]

        with monkeypatch.context() as patch:
            patch.setattr(jobs, "build_hash", lambda: "edited")
            error = run()
        assert f"(build {build_hash()}), not {fracreport.__version__} (build edited)" in error
        assert written(tmp_path) == {}
        assert run() == ""
    assert set(written(tmp_path)) == {"tank"}


def test_an_index_does_not_outlive_specs_that_no_longer_load(tmp_path):
    tank(tmp_path, ["N1,3"])
    assert command(*EACH, *QUICK, cwd=tmp_path).returncode == 0
    (tmp_path / "flaws.csv").unlink()
    assert command(*EACH, *QUICK, cwd=tmp_path).returncode == 2
    assert [row["verdict"] for row in index(tmp_path)] == ["failed"]
    assert ">acceptable<" not in (tmp_path / "out" / "index.html").read_text(encoding="utf-8")


def test_the_index_is_withdrawn_before_a_rerun_makes_anything(tmp_path):
    tank(tmp_path, ["N1,3", "N2,4"])
    command(*EACH, *QUICK, cwd=tmp_path)
    tank(tmp_path, ["N1,19", "N2,19"])

    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_batch(
            [tmp_path / "tank.yaml"],
            tmp_path / "out",
            Options(("json",), each_case=True),
            workers=1,
            progress=interrupt,
        )
    assert list((tmp_path / "out").glob("index.*")) == []


def test_remaking_one_report_withdraws_our_index_and_no_other(tmp_path):
    for name in "abc":
        (tmp_path / f"{name}.yaml").write_text(spec_text(), encoding="utf-8")
    command("report", "a.yaml", "b.yaml", "-o", "out", *QUICK, cwd=tmp_path)
    command("report", "c.yaml", "-o", "out", *QUICK, cwd=tmp_path)
    assert len(index(tmp_path)) == 2
    (tmp_path / "out" / "index.html").write_text("The user's own.")
    assert "withdrawn" in command("report", "a.yaml", "-o", "out", *QUICK, cwd=tmp_path).stdout
    assert [path.name for path in (tmp_path / "out").glob("index.*")] == ["index.html"]


def test_names_that_differ_only_in_case_both_get_a_report(tmp_path):
    tank(tmp_path, ["N1,3", "n1,4"])
    assert "2 made" in command(*EACH, *QUICK, cwd=tmp_path).stdout
    assert len({stem.casefold() for stem in written(tmp_path)}) == 2


def test_an_interrupt_says_how_to_go_on(tmp_path):
    tank(tmp_path, many(120))
    with under_way(tmp_path, *EACH, *QUICK, "--jobs", "2") as process:
        process.send_signal(signal.SIGINT)
        said = process.communicate()[1]
    assert (process.returncode, said.startswith("Interrupted after"), "Traceback" in said) == (
        130,
        True,
        False,
    )


def test_a_journal_that_cannot_be_written_is_an_error_of_its_own(tmp_path):
    tank(tmp_path, ["N1,3"])
    journal = tmp_path / "out" / ".fracreport-journal"

    def spoil(done, total):
        journal.unlink()
        journal.mkdir()

    with pytest.raises(fracreport.FracreportError, match="journal cannot be written"):
        run_batch([tmp_path / "tank.yaml"], tmp_path / "out", Options(("json",)), progress=spoil)


@pytest.mark.thorough
def test_a_report_that_was_signed_in_place_is_up_to_date(tmp_path):
    tank(tmp_path, ["N1,3"])
    batch, pdf = (*EACH, "--format", "pdf", "--jobs", 1), tmp_path / "out" / "tank-N1.pdf"
    command(*batch, cwd=tmp_path)
    key = os.environ | {"FRACREPORT_KEY_PASSPHRASE": "for the tests"}
    assert command("trial-key", "Trial", "-o", "trial.p12", cwd=tmp_path, env=key).returncode == 0
    signing = ("sign", pdf, "--role", "prepared", "--key", "trial.p12", "-o", "signed.pdf")
    assert command(*signing, cwd=tmp_path, env=key).returncode == 0
    signed = (tmp_path / "signed.pdf").replace(pdf).read_bytes()
    again = command(*batch, cwd=tmp_path)
    assert (again.returncode, "1 up to date" in again.stdout, pdf.read_bytes()) == (0, True, signed)
    (pdf.parent / ".fracreport-journal").unlink()
    assert (command(*batch, cwd=tmp_path).returncode, pdf.read_bytes()) == (0, signed)


@pytest.mark.filterwarnings("ignore")  # Dask's own
def test_a_cluster_with_no_worker_is_not_waited_for_in_silence(tmp_path, monkeypatch, capsys):
    tank(tmp_path, ["N1,3"])
    monkeypatch.setattr(executors, "_PATIENCE", 0)
    options = Options(("json",), each_case=True)
    with (
        LocalCluster(n_workers=0, dashboard_address=None, host="127.0.0.1") as cluster,
        pytest.raises(fracreport.FracreportError, match=r"case “N1”. Start one with `dask worker"),
    ):
        run_batch(
            [tmp_path / "tank.yaml"], tmp_path / "out", options, scheduler=cluster.scheduler_address
        )
    assert "has no worker" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore")
@pytest.mark.thorough
def test_a_scheduler_that_dies_gives_one_message(tmp_path):
    tank(tmp_path, many(120))
    with (
        LocalCluster(
            n_workers=1, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"
        ) as cluster,
        under_way(tmp_path, *EACH, *QUICK, "--scheduler", cluster.scheduler_address) as process,
    ):
        cluster.sync(cluster.scheduler.close)
        said = process.communicate()[1]
        # As it closes, the cluster would try for half a minute to reach its scheduler.
        with dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
            cluster.close()
    assert (process.returncode, len(said.splitlines())) == (2, 1), said
    assert all(words in said for words in ("stopped answering", "case “F", "run the command again"))
