"""The application on a port of the loopback address."""

import errno
import logging
import socket
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from waitress.server import create_server

from shaftlock.errors import InputError
from shaftlock.web.app import LOOPBACK, create_app
from shaftlock.web.warehouse import Warehouse

_THREADS = 4


def serve(db: Path, port: int, announce: Callable[[str], None]) -> None:
    """Serve until Ctrl-C. `announce` is told the address, once it answers."""
    # It would warn whenever a request waits for a thread, which is what the threads are for.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    with closing(Warehouse(db)) as warehouse, _listening(port) as listener:
        server = create_server(create_app(warehouse), sockets=[listener], threads=_THREADS, ident="shaftlock")
        announce(f"http://{LOOPBACK}:{listener.getsockname()[1]}/")
        server.run()
    raise KeyboardInterrupt  # Nothing else ends the server, and waitress keeps it to itself.


def _listening(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise InputError(f"Port {port} {cause}. Name another with --port, or take a free one with --port 0.") from error
