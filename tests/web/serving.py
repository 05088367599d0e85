"""A server of the test's own, and what the tests read in its pages."""

import re
import signal
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from lxml import html

from shaftlock.web.app import create_app
from shaftlock.web.warehouse import Warehouse


@contextmanager
def client_of(db):
    with closing(Warehouse(db)) as warehouse:
        yield create_app(warehouse).test_client()


@contextmanager
def running(db):
    """`shaftlock serve` on a free port. Its `address` is `127.0.0.1:PORT`."""
    command = [sys.executable, "-m", "shaftlock", "serve", "--port", "0", "--db", str(db)]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8",
        # A shell's background job would hand down that Ctrl-C is ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:  # fmt: skip
        try:
            server.address = re.search(r"http://(127\.0\.0\.1:\d+)/", server.stdout.readline())[1]
            yield server
        finally:
            server.kill()


def get(server, path, **headers):
    with closing(HTTPConnection(server.address, timeout=300)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read().decode()


def found(page, xpath):
    """The text of each element or attribute."""
    matches = html.fromstring(page).xpath(xpath)
    return [" ".join((each if isinstance(each, str) else each.text_content()).split()) for each in matches]


def ranking(page):
    """Each part, its verdict and its reasons."""
    return [
        (row.get("data-part"), row.get("class"), "".join(row.xpath(".//*[@class='reasons']/text()")))
        for row in html.fromstring(page).xpath("//tbody[@data-part]")
    ]


def value_of(page, label):
    return found(page, f"//table[@id='values']//tr[th='{label}']/td")
