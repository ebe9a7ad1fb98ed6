"""The manual's commands work in order, and give what it quotes. `./run manual` checks its links."""

import re

import pytest
from following import DOCS, PICTURED, follow
from support import ROOT, command

from fracreport.cli import application
from fracreport.cli.grouping import GROUPS

README = (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("page", PICTURED, ids=lambda path: path.stem)
def test_a_reader_gets_what_the_page_quotes(page, tmp_path):
    quoted = list(follow(page, tmp_path))
    assert quoted
    assert [words for words, shown in quoted if words not in shown] == []


def test_the_commands_of_the_readme_work_in_order(tmp_path, monkeypatch):
    list(follow(ROOT / "README.md", tmp_path))
    assert (tmp_path / "prepared.pdf").exists()
    (tmp_path / "out" / "job.json").unlink()
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", README, re.DOTALL)[1], {})
    assert (tmp_path / "out" / "job.json").exists()


def test_each_link_of_the_readme_leads_somewhere():
    links = re.findall(r"\]\(docs/([^)#]+)#?([^)]*)\)", README)
    assert len(links) > 10
    for name, anchor in links:
        assert (DOCS / name).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", (DOCS / name).read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_help_has_every_command_once_and_cuts_no_line_short():
    declared = [one.callback.__name__ for one in application().registered_commands]
    grouped = [name for names in GROUPS.values() for name in names]
    assert sorted(name.replace("_", "-") for name in declared) == sorted(grouped)
    lines = command("--help").stdout.splitlines()
    assert [line.split()[0] for line in lines if re.match(r"  [a-z][a-z-]+  ", line)] == grouped
    assert [line for line in lines if line.endswith("...") and "Usage" not in line] == []
    assert max(map(len, lines)) <= 80
