"""What every sheet of the workbook shares: its looks, and the safe writing of text."""

from __future__ import annotations

from typing import Any

HEADER_ROW = 4

LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13},
    "header": {"bold": True, "bg_color": "#EEF2F6", "bottom": 1},
    "input": {
        "bg_color": "#FFF6D6",
        "font_color": "#0000C0",
        "border": 1,
        "border_color": "#D9B941",
    },
    "fixed": {"bg_color": "#E1E5EA"},
    "alarm": {"font_color": "#B3261E", "bold": True},
    "wrapped": {"text_wrap": True},
    "warning": {"text_wrap": True, "font_color": "#8A5200"},
}


def write_text(sheet: Any, row: int, column: int, text: str, look: Any = None) -> None:
    # XlsxWriter takes text of this shape for ready-made XML.
    if text.startswith("<r>"):
        text += " "
    sheet.write_string(row, column, text, look)
