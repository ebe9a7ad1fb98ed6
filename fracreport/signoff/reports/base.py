"""What signing and verifying need of any report."""

from __future__ import annotations

import json
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, ClassVar

from ...errors import RenderError
from ...record import Document, digest_of
from ...system.resources import build_hash
from ...version import __version__
from ..embedded import NotAReportError
from ..facts import Fact
from ..recalculation import Recalculation

FIRST_RELEASES = ("0.1.0", "0.2.0")


class Report(ABC):
    attachment: ClassVar[str]

    def __init__(
        self, document: Document, program: str, digest: str, contents: Mapping[str, bytes]
    ) -> None:
        self.document, self.program, self.digest, self.contents = (
            document,
            program,
            digest,
            contents,
        )
        # What the PDF says that it was made with. It is a claim, and may be false.
        self.layout: dict[str, Any] = {}
        self.faults: list[str] = []
        # Of the second volume, if the working is one.
        self.working_sha256: str | None = None

    @property
    def by_this_build(self) -> bool:
        return (self.program, self.layout.get("build")) == (
            f"fracreport {__version__}",
            build_hash(),
        )

    @property
    def has_a_former_layout(self) -> bool:
        """Whether it names a release whose pages today's own templates never give."""
        return False

    @property
    def size(self) -> int:
        """The number of results to recalculate."""
        return 1

    @property
    @abstractmethod
    def outcome(self) -> str:
        """What it comes to, in a few words."""

    @property
    @abstractmethod
    def unfit(self) -> str | None:
        """Why it cannot be signed off, however genuine."""

    @abstractmethod
    def recalculate(self) -> Recalculation: ...

    @abstractmethod
    def facts(self) -> Iterator[Fact]:
        """All that its pages may say."""

    def layouts(self) -> Iterator[Iterator[Fact]]:
        """The facts of each way in which its pages may be laid out, the likeliest first."""
        yield self.facts()

    def working_pdf(self, templates: Path | None) -> bytes:
        """Its second volume, as this build makes it."""
        raise RenderError("The report has no second volume.")

    @abstractmethod
    def pdf(self, templates: Path | None) -> bytes:
        """As this build makes it from the stored record."""

    def html(self, templates: Path | None, signed: Mapping[str, str]) -> bytes | None:
        return None


def sealed_data(text: bytes) -> dict[str, Any]:
    data: dict[str, Any] = json.loads(text)
    if digest_of(data) != data["digest"]:
        raise NotAReportError("The embedded record is unsound. The file does not match its digest.")
    return data
