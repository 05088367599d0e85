"""Time sizing pages over HTTP against the bare macro call that each shows, in turns and in one run.

python -m benchmarks.serving [--db FILE] [--repeats N]
"""

import argparse
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from functools import partial
from http.client import HTTPConnection
from pathlib import Path

from duckdb import DuckDBPyConnection

from shaftlock.database import connect
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing.selection import plan_quickly

MOST_RATIO, ALLOWANCE_MS = 1.5, 30
DUTIES = {
    "shaft=30&torque=250": "select_bushing(30, torque_nm := 250)",
    "shaft=30&torque=250&thrust=8kN&hub-material=S45C&lang=ja": (
        "select_bushing(30, torque_nm := 250, thrust_n := 8000, hub_material := 'S45C')"
    ),
    "shaft=30&torque=5000": "select_bushing(30, torque_nm := 5000)",
    "shaft=31&torque=250": "select_bushing(31, torque_nm := 250)",
    "torque=250": "smallest_bushing(torque_nm := 250)",
}


def milliseconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def get_page(client: HTTPConnection, query: str) -> None:
    client.request("GET", f"/select?{query}")
    if b'id="results"' not in client.getresponse().read():
        raise RuntimeError(f"/select?{query} gave no results")


def call_macro(connection: DuckDBPyConnection, call: str) -> None:
    connection.execute(f"FROM {call}").fetchall()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", type=Path, default=DEFAULT_WAREHOUSE)
    parser.add_argument("--repeats", type=int, default=21)
    options = parser.parse_args()
    command = [sys.executable, "-m", "shaftlock", "serve", "--port", "0", "--db", str(options.db)]
    print(f"{'/select?':<58} page ms  macro ms  ratio  of the limit ({MOST_RATIO} × macro + {ALLOWANCE_MS} ms)")
    shares = []
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server, connect(options.db) as connection:
        try:
            client = HTTPConnection(re.search(r"http://([\d.:]+)", server.stdout.readline())[1])
            plan_quickly(connection)  # The macro at its fastest: warm, and planned as the server plans it.
            for query, call in DUTIES.items():
                works = partial(get_page, client, query), partial(call_macro, connection, call)
                _warm_up, *turns = ([milliseconds(work) for work in works] for _ in range(options.repeats + 1))
                page, macro = map(statistics.median, zip(*turns, strict=True))
                shares.append(page / (MOST_RATIO * macro + ALLOWANCE_MS))
                print(f"{query:<58} {page:7.0f}  {macro:8.0f}  {page / macro:5.2f}  {shares[-1]:.2f}")
        finally:
            server.terminate()
    return int(max(shares) > 1)


if __name__ == "__main__":
    sys.exit(main())
