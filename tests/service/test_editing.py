"""A spec that passes through the form says what the form says, and keeps all else."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import EXAMPLES, spec_text

import fracreport
from fracreport.service.editing import read_tree, write_tree


def edited(text, change):
    tree = read_tree("s", text.encode())
    change(tree)
    written = write_tree("s", text.encode(), tree)
    assert read_tree("s", written) == tree
    return written.decode()


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_keeps_its_comments_in_place(path):
    text = path.read_text(encoding="utf-8")
    assert edited(text, lambda tree: None) == text
    written = edited(text, lambda tree: tree["document"].update(revision="1.10"))
    assert written.count("#") == text.count("#")
    assert "place has gone" not in written


def test_an_alias_does_not_carry_an_edit_elsewhere():
    text = "a: &x {k: 1.10} # kept\nb: *x\nc: {<<: *x, d: 007}\n"
    written = edited(text, lambda tree: tree["a"].update(k="2"))
    assert read_tree("s", written.encode())["b"] == {"k": "1.10"}
    assert "# kept" in written


def test_tabs_json_and_removed_keys_lose_no_comment():
    assert "# why" in edited("a:\n\tb: 1 # why\n\tc: 2\n", lambda tree: tree["a"].pop("b"))
    assert "1.10" in edited('{"a": 1.10, "b": 1}', lambda tree: tree.update(b="2"))


def test_a_repeated_key_is_not_chosen_for_the_user():
    with pytest.raises(fracreport.SpecError, match=r"line 3, load\.force: This key is given twice"):
        read_tree("s", b"load:\n  force: 1 kN\n  force: 2 kN\n")


@given(
    st.text(st.characters(max_codepoint=0xFFFF, codec="utf-8"))
    | st.sampled_from(["null", "1,5 mm", "a #3", "1e3"])
)
def test_any_text_reads_back_as_typed(text):
    written = edited(spec_text(), lambda tree: tree["document"].update(title=text))
    assert json.dumps(read_tree("s", written.encode())["document"]["title"]) == json.dumps(text)
