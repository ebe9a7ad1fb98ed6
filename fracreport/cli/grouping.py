"""The list of commands in `--help`, by who uses them."""

from __future__ import annotations

from typing import Any

from typer.core import TyperGroup

GROUPS = {
    "To prepare a report": ("init", "calc", "report", "serve", "schema"),
    "To check and sign one": ("diff", "sign", "verify", "trial-key"),
    "For test data and constraint": ("tensile", "weibull", "beta", "specimen-fields"),
    "For a quality system": ("validation", "annex-d", "methods", "errata"),
    "To remake the program's own tables": (
        "validate-beta",
        "beta-charts",
        "influence-tables",
        "validate-k",
        "validate-collapse",
    ),
}


class CommandsByUser(TyperGroup):
    # Its arguments are Click's, which some versions of Typer import and others contain.
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for heading, names in GROUPS.items():
            # The whole first sentence is wrapped, where Click would cut it short.
            rows = [
                (name, self.commands[name].get_short_help_str(limit=200))
                for name in names
                if name in self.commands
            ]
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)
