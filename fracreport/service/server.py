"""Listening, until the process is told to stop."""

from __future__ import annotations

import asyncio
import signal
import socket
from contextlib import suppress

import uvicorn

from ..errors import FracreportError
from .app import create_app
from .pool import Pool
from .settings import Settings, is_loopback

_SHUTDOWN_SECONDS = 5


def serve(settings: Settings) -> None:
    # uvicorn raises the signal again once it has stopped; the workers must still be ended then.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with _listen(settings) as listener, suppress(KeyboardInterrupt):
        asyncio.run(_run(settings, listener))


def _listen(settings: Settings) -> socket.socket:
    host = "127.0.0.1" if settings.host.lower() == "localhost" else settings.host
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        listener = socket.create_server((host, settings.port), family=family)
    except OSError as error:
        raise FracreportError(
            f"Cannot listen on {host}, port {settings.port}: {error.strerror}. "
            "Choose another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


async def _run(settings: Settings, listener: socket.socket) -> None:
    pool = Pool(settings)
    config = uvicorn.Config(
        create_app(settings, pool),
        lifespan="off",
        ws="none",
        log_level="warning",
        # A query may name a case, and nothing of the user's is kept.
        access_log=False,
        server_header=False,
        proxy_headers=False,
        timeout_graceful_shutdown=_SHUTDOWN_SECONDS,
    )
    host, port = listener.getsockname()[:2]
    address = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    async with pool.running():
        print(f"fracreport is at {address}/ (Ctrl+C stops it).", flush=True)
        if not is_loopback(host):
            print("HTTP is not encrypted: put a proxy with TLS in front of it.", flush=True)
        await uvicorn.Server(config).serve([listener])
