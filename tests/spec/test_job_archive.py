"""A job as one zip: it gives what its loose files give, or a refusal with its cause."""

import io
import json
import random
import struct
import tracemalloc
import unicodedata
import warnings
import zipfile
import zlib

import pandas as pd
import pytest
from support import FIXTURES, command, spec_text

import fracreport
from fracreport.catalogue.examples import example
from fracreport.spec import limits
from fracreport.spec.document.job_archive import unpack_job

TABLE = "data/Prüfung.csv"
SPEC = spec_text(cases={"file": TABLE}).encode()
JOB = {"plate.yaml": SPEC, TABLE: b"name,crack_length [mm]\nshort,20\nlong,50\n"}
# Where a field is in an entry of the zip's directory, and its format.
FIELDS = {"flags": (8, "<H"), "size": (24, "<L"), "attributes": (38, "<L")}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", method) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of a repeated name
        for name, data in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, data)
    return stream.getvalue()


def with_field(data, field, value):
    """Of the last entry."""
    changed, (offset, form) = bytearray(data), FIELDS[field]
    struct.pack_into(form, changed, data.rindex(b"PK\x01\x02") + offset, value)
    return bytes(changed)


def with_raw_name(name, extra=b""):
    """The table's name as these bytes, with no flag for UTF-8."""
    entry = zipfile.ZipInfo("#" * len(name))
    entry.extra = extra
    return zipped([("plate.yaml", SPEC), (entry, JOB[TABLE])]).replace(b"#" * len(name), name)


def with_name_repeated_in_utf8():
    name = b"data/Pr_fung.csv"
    field = b"\x01" + struct.pack("<L", zlib.crc32(name)) + TABLE.encode()
    return with_raw_name(name, struct.pack("<HH", 0x7075, len(field)) + field)


def in_folder(folder, files):
    return {folder + name: data for name, data in files.items()}


LITTER = [
    "job/",
    "__MACOSX/job/._plate.yaml",
    "job/.DS_Store",
    "job/data/Thumbs.db",
    "job/~$a.xlsx",
]
AS_PEOPLE_MAKE_THEM = {
    "stored": zipped(JOB, zipfile.ZIP_STORED),
    "deflated": zipped(JOB),
    "a folder with litter": zipped(in_folder("job/", JOB) | dict.fromkeys(LITTER, b"")),
    "from the dot": zipped(in_folder("./", JOB)),
    "backslashes": zipped({"job\\" + n.replace("/", "\\"): data for n, data in JOB.items()}),
    "Windows": with_raw_name(TABLE.encode("cp437")),
    "macOS": with_raw_name(unicodedata.normalize("NFD", TABLE).encode()),
    "a second name": with_name_repeated_in_utf8(),
}


@pytest.mark.parametrize("maker", AS_PEOPLE_MAKE_THEM)
def test_zips_as_people_make_them(maker):
    assert unpack_job("job.zip", AS_PEOPLE_MAKE_THEM[maker]) == ("plate.yaml", JOB)


@pytest.mark.parametrize("name", ["spec.yaml", "spec.YML", "spec.json"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_the_spec_is_told_from_other_yaml_and_json(name, encoding):
    others = ["record.json", "review.json", "surface-crack-beta.json", "weibull.yaml"]
    files = {other: (FIXTURES / "v1" / other).read_bytes() for other in others}
    text = json.dumps({"assessments": []}) if name.endswith("json") else SPEC.decode()
    assert unpack_job("job.zip", zipped(files | {name: text.encode(encoding)}))[0] == name


def test_an_unfinished_spec_opens_and_may_reach_a_folder_beside_its_own():
    files = {"job/specs/a.yaml": b"fracreport: 1", "job/data/b.json": b"{}"}
    assert list(unpack_job("job.zip", zipped(files))[1]) == ["a.yaml", "../data/b.json"]


REFUSED = {
    "holds no spec": zipped({TABLE: b"", "old.json": b'{"digest": 1, "assessments": []}'}),
    "2 files that could be the spec": zipped(JOB | {"old/plate.yaml": SPEC}),
    "“plate.yaml” twice": zipped([*JOB.items(), ("plate.yaml", SPEC)]),
    "“data/Prüfung.csv” twice": zipped(JOB | {"data\\Pru\u0308fung.csv": b""}),
    "“a/../../b.csv” leads out": zipped(JOB | {"a/../../b.csv": b""}),
    "“/b.csv” leads out": zipped(JOB | {"/b.csv": b""}),
    "“C:/b.csv” leads out": zipped(JOB | {"C:\\b.csv": b""}),
    "cannot be a file's name": zipped(JOB | {"a\nb": b""}),
    "is encrypted": with_field(zipped(JOB), "flags", 0x801),
    "is a link": with_field(zipped(JOB), "attributes", 0o120777 << 16),
    "a method that is not read": zipped(JOB, zipfile.ZIP_BZIP2),
    "Prüfung.csv” is damaged": zipped(JOB, zipfile.ZIP_STORED).replace(b"long,50", b"long,10"),
    "is damaged in the zip": with_field(zipped(JOB), "size", 1000),
    "cut short": zipped(JOB)[:-30],
    "is a workbook": zipped({"[Content_Types].xml": b"", "xl/workbook.xml": b""}),
    "limit of 50 MB": with_field(zipped(JOB), "size", 50_000_001),
    "limit of 1000 files": zipped(JOB | {f"{number}.csv": b"" for number in range(999)}),
}


@pytest.mark.parametrize("cause", REFUSED)
def test_refusals_have_a_cause_and_a_mend(cause):
    with pytest.raises(fracreport.SpecError) as caught:
        unpack_job("job.zip", REFUSED[cause])
    (problem,) = caught.value.problems
    assert (problem.place.file, cause in problem.message) == ("job.zip", True)
    assert problem.mend


def test_the_total_is_of_the_unpacked_files(monkeypatch):
    monkeypatch.setattr(limits, "ALL_FILE_BYTES", 1_000_000)
    with pytest.raises(fracreport.SpecError, match="limit of 1 MB"):
        unpack_job("job.zip", zipped(JOB | {"a": bytes(600_000), "b": bytes(600_000)}))


def test_an_entry_that_understates_its_size_is_not_inflated():
    data = with_field(zipped(JOB | {"big.csv": bytes(20_000_000)}), "size", 10)
    tracemalloc.start()
    try:
        with pytest.raises(fracreport.SpecError, match="damaged"):
            unpack_job("job.zip", data)
        assert tracemalloc.get_traced_memory()[1] < 5_000_000
    finally:
        tracemalloc.stop()


def test_a_changed_byte_never_changes_a_file_or_gives_a_traceback():
    chance, whole, refused = random.Random(1), zipped(JOB), 0
    for at in range(len(whole)):
        data = bytearray(whole)
        data[at] ^= chance.randrange(1, 256)
        try:
            assert unpack_job("job.zip", bytes(data))[1].items() <= JOB.items()
        except fracreport.SpecError:
            refused += 1
    assert refused > len(whole) / 2


def test_version_1_of_the_zip_gives_the_record_of_its_loose_files(tmp_path):
    stored = FIXTURES / "v1" / "job.zip"
    with zipfile.ZipFile(stored) as archive:
        archive.extractall(tmp_path)
    record = fracreport.assess(fracreport.load(stored))
    loose = fracreport.assess(fracreport.load(tmp_path / "Träger.yaml"))
    assert record.to_json() == loose.to_json()
    assert [result.case for result in record.results] == ["short", "long"]


def test_a_spec_may_name_its_file_with_the_accents_apart(tmp_path):
    apart = unicodedata.normalize("NFD", TABLE)
    files = {"plate.yaml": spec_text(cases={"file": apart}), apart: JOB[TABLE]}
    (tmp_path / "job.zip").write_bytes(zipped(files))
    assert list(fracreport.load(tmp_path / "job.zip").files.contents) == ["plate.yaml", apart]


def test_a_frame_takes_the_place_of_the_zipped_cases(tmp_path):
    (tmp_path / "job.zip").write_bytes(zipped(JOB))
    frame = pd.DataFrame({"name": ["mine"], "crack_length [mm]": [30]})
    assert list(fracreport.load(tmp_path / "job.zip", cases=frame).cases.names) == ["mine"]


def test_errors_name_the_file_in_the_zip_and_nothing_beside_it_is_read(tmp_path):
    path = tmp_path / "job.zip"
    path.write_bytes(zipped(in_folder("top/", JOB | {TABLE: b"name,crack_length [ms]\na,2\n"})))
    with pytest.raises(fracreport.SpecError) as caught:
        fracreport.load(path)
    assert caught.value.problems[0].place.file == str(path / "top" / TABLE)
    (tmp_path / "data").mkdir()
    (tmp_path / TABLE).write_bytes(JOB[TABLE])
    path.write_bytes(zipped({"plate.yaml": SPEC}))
    with pytest.raises(fracreport.SpecError, match=r"job.zip/plate.yaml, line \d+.*no file"):
        fracreport.load(path)


def test_the_commands_name_reports_after_the_zip_and_see_them_go_stale(tmp_path):
    def run(*line):
        return command(*line, cwd=tmp_path)

    (tmp_path / "a.zip").write_bytes(zipped(JOB))
    (tmp_path / "b.zip").write_bytes(zipped(JOB | {TABLE: JOB[TABLE].replace(b"50", b"60")}))
    assert run("report", "a.zip", "--format=json,csv").returncode == 0
    assert (tmp_path / "a.json").read_text(encoding="utf-8") == run(
        "calc", "a.zip", "--json"
    ).stdout
    assert "60" in run("diff", "a.zip", "b.zip").stdout
    batch = ["report", "a.zip", "b.zip", "--format=json", "--jobs=1"]
    assert "2 made" in run(*batch).stdout
    assert "2 up to date" in run(*batch).stdout

    (tmp_path / "a.zip").write_bytes(zipped(JOB)[:100])
    refused = run("report", "a.zip", "--format=json")
    assert (refused.returncode, "a.csv is stale" in refused.stderr) == (2, True)
    (tmp_path / "a.zip").write_bytes((tmp_path / "b.zip").read_bytes())
    before = (tmp_path / "a.csv").read_bytes()
    assert run("report", "a.zip", "--format=json").stderr == ""
    assert (tmp_path / "a.csv").read_bytes() != before
    assert not (tmp_path / "STALE-REPORTS.txt").exists()
    assert not list(tmp_path.glob("plate*"))


def test_no_output_replaces_the_zip(tmp_path):
    data = zipped(example("laboratory-files"))
    for name in ("job.zip", "job.json"):
        (tmp_path / name).write_bytes(data)
    assert "ending .zip" in command("report", "job.json", cwd=tmp_path).stderr
    for line in (["beta", "job.zip", "--m", "20"], ["specimen-fields", "job.zip"]):
        assert "is an input" in command(*line, "-o", "job.zip", cwd=tmp_path).stderr
    assert (tmp_path / "job.zip").read_bytes() == (tmp_path / "job.json").read_bytes() == data
