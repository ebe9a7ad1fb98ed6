"""Where the service listens, and its limits."""

from __future__ import annotations

import ipaddress
import re
from dataclasses import dataclass, field

from ..errors import FracreportError

TOKEN_VARIABLE = "FRACREPORT_TOKEN"  # noqa: S105


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = 8000
    workers: int = 2
    queue: int = 8
    max_megabytes: float = 20
    max_results: int = 10_000
    timeout: float = 60
    recycle_after: int = 50
    token: str | None = field(default=None, repr=False)

    def __post_init__(self) -> None:
        if self.token is None and not is_loopback(self.host):
            raise FracreportError(
                f"Other machines could reach “{self.host}”. Set {TOKEN_VARIABLE} to a long "
                "random secret, or leave out --host."
            )
        if self.token is not None and not re.fullmatch(r"[!-~]{16,}", self.token):
            raise FracreportError(
                f"{TOKEN_VARIABLE} must have at least 16 ASCII characters and no spaces."
            )


def is_loopback(host: str) -> bool:
    """No name is looked up, since whoever owns a name can point it anywhere."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower() == "localhost"
