import json

import pytest
from support import command, record_of, spec_text

from fracreport.signoff.diff import changes


def test_inputs_steps_and_verdicts_between_a_record_and_a_spec(tmp_path):
    (tmp_path / "old.json").write_text(record_of().to_json(), encoding="utf-8")
    (tmp_path / "new.yaml").write_text(
        spec_text(load={"membrane_stress": "360 MPa"}, document={"revision": "B"}), encoding="utf-8"
    )
    lines = command("diff", "old.json", "new.yaml", cwd=tmp_path).stdout.splitlines()
    assert lines[:2] == ["Verdicts", "  a/base verdict: acceptable → unacceptable"]
    assert {
        "  revision: (none) → B",
        "  a/base load.membrane_stress: 300 → 360 MPa (+20 %)",
        "  a/base K: 86.13 → 103.4 MPa√m (+20 %)",
    } <= set(lines)
    listed = json.loads(command("diff", "old.json", "new.yaml", "--json", cwd=tmp_path).stdout)[
        "changes"
    ]
    moved = {one["name"]: one["percent"] for one in listed if one["kind"] == "step"}
    assert moved.keys() == {"sigma_ref", "Lr", "K", "f_Lr", "Kr", "load_factor"}
    assert moved["load_factor"] == pytest.approx(100 / 1.2 - 100)


def test_another_unit_is_no_change_but_a_case_or_a_setting_is():
    assert changes(record_of(), record_of(component={"width": "25 cm"})) == []
    found = {
        (one.case, one.name, one.new)
        for one in changes(
            record_of(), record_of(cases=[{"name": "base"}, {"name": "more"}], curve="strip-yield")
        )
    }
    assert {
        ("more", "verdict", "acceptable"),
        ("base", "curve", "strip-yield"),
        ("base", "lambda_L", None),
    } <= found
