"""How much of the author's text and pictures one report has room for, over all its sections."""

from __future__ import annotations

from dataclasses import dataclass

from ...errors import BadValueError
from ...record.prose import tree
from ...record.prose.tex import Sign
from .. import limits

_ELSEWHERE = "Shorten it, and issue long tables and lists as a document of their own."


@dataclass
class Allowance:
    """What the sections have taken so far. Only the first to go past a limit is told."""

    characters: int = 0
    parts: int = 0
    figures: int = 0
    pixels: int = 0
    exceeded: bool = False

    def take_text(self, text: str) -> None:
        self.characters += len(text)
        self._check(self.characters, limits.ALL_MARKDOWN_CHARACTERS, "characters", _ELSEWHERE)

    def take_node(self, node: tree.Node) -> None:
        if isinstance(node, tree.Verbatim):
            self.parts += 1 + node.text.count("\n")
        elif isinstance(node, tree.Maths):
            # Each piece between operators is a drawing of its own.
            self.parts += 1 + sum(
                isinstance(one, Sign) and one.kind == "operator" for one in node.terms
            )
        elif not (isinstance(node, tree.Text) or (isinstance(node, tree.Paragraph) and node.tight)):
            self.parts += 1
        what = "parts, such as paragraphs, items, rows and cells"
        self._check(self.parts, limits.ALL_MARKDOWN_PARTS, what, _ELSEWHERE)

    def take_figure(self) -> None:
        self.figures += 1
        self._check(self.figures, limits.ALL_FIGURES, "figures", "Leave some out.")

    def take_pixels(self, pixels: int) -> None:
        self.pixels += pixels
        most = limits.ALL_PICTURE_PIXELS // 10**6
        self._check(self.pixels / 10**6, most, "million pixels", "Make the pictures smaller.")

    def _check(self, taken: float, most: int, what: str, mend: str) -> None:
        if taken > most and limits.all_apply():
            self.exceeded = True
            message = f"Here the sections and conclusions together pass the limit of {most} {what}."
            raise BadValueError(message, mend)
