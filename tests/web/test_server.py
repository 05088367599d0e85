"""The server as a process: its guards, many clients, rebuilds, and how it starts and ends."""

import lzma
import shutil
import signal
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import duckdb
import pytest

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from shaftlock.sizing import Duty, select_bushing
from shaftlock.web.warehouse import Warehouse
from tests.support import ROOT, write_series
from tests.web.serving import client_of, found, get, ranking, running, value_of


@pytest.mark.parametrize(
    ("host", "status"),
    [("localhost:8000", 200), ("127.0.0.1", 200), ("example.test", 400), ("localhost.example.test:8000", 400)],
)
@pytest.mark.parametrize("path", ["/", "/static/style.css"])
def test_other_host_names_are_refused(server, path, host, status):
    answered, page = get(server, path, Host=host)

    assert answered == status
    assert (page == "This server answers only as 127.0.0.1 or localhost.\n") == (status == 400)


@pytest.mark.parametrize("path", ["/", "/nothing", "/select?shaft=x", "/select?shaft=30&explain=ETP-T-30"])
def test_every_answer_forbids_foreign_content(client, path):
    policy = client.get(path).headers["Content-Security-Policy"]

    assert policy.startswith("default-src 'none';")
    assert "script-src 'self';" in policy or "script-src" not in policy


def test_nothing_can_be_written(client, served):
    response = client.post("/select")

    assert (response.status_code, "GET" in response.allow) == (405, True)
    with closing(Warehouse(served)) as warehouse, warehouse.reading() as opened, pytest.raises(duckdb.Error):
        opened.connection.execute("DELETE FROM parts")


def test_twenty_clients_at_once_each_get_their_own_answer(server, warehouse):
    duties = [(shaft, 40 * shaft * share) for shaft in (20, 25, 30, 40, 50) for share in (0.1, 0.3, 0.6, 1)]
    together = threading.Barrier(len(duties))

    def ask(duty):
        together.wait()
        return ranking(get(server, "/select?shaft={}&torque={}".format(*duty))[1])

    with ThreadPoolExecutor(len(duties)) as pool:
        answers = list(pool.map(ask, duties))

    for (shaft, torque), answer in zip(duties, answers, strict=True):
        expected = select_bushing(Duty(shaft, torque_nm=torque), warehouse)
        assert answer == [(part.part_id, part.verdict, part.reasons) for part in expected] != []


def test_a_rebuild_shows_without_a_restart_while_others_keep_asking(tmp_path):
    (raw := tmp_path / "raw").mkdir()
    write_series(raw / "acme.txt")
    build(raw, tmp_path, audit=False)
    done = threading.Event()

    def torque():
        return value_of(get(server, "/parts/KL30")[1], "Rated torque")[0]

    def keep_asking():
        return {torque() for _ in iter(done.is_set, True)}

    with running(tmp_path / DEFAULT_WAREHOUSE) as server, ThreadPoolExecutor(2) as pool:
        others = [pool.submit(keep_asking) for _ in range(2)]
        try:
            assert torque() == "450 N·m"
            assert "KL70" not in get(server, "/series/KL")[1]
            write_series(raw / "acme.txt", KL30="30\t45\t451\t30000", KL70="70\t105\t2450\t70000")
            build(raw, tmp_path, audit=False)
            assert torque() == "451 N·m"
            assert "KL70: 70 mm, 2450 N·m" in get(server, "/series/KL")[1]
        finally:
            done.set()
        assert set().union(*(each.result() for each in others)) <= {"450 N·m", "451 N·m"}


def test_a_request_in_flight_keeps_its_build_and_the_next_gets_the_new_one(served, odd, tmp_path):
    def count_parts():
        with warehouse.reading() as opened:
            return opened.connection.execute("SELECT count(*) FROM parts").fetchone()[0]

    db = shutil.copy(served, tmp_path / "served.duckdb")
    with closing(Warehouse(db)) as warehouse, ThreadPoolExecutor(1) as pool:
        with warehouse.reading() as old:
            shutil.copy(odd, tmp_path / "new.duckdb").replace(db)
            later = pool.submit(count_parts)
            assert old.connection.execute("SELECT count(*) FROM parts").fetchone() == (409,)
        assert later.result() == 4 * 8


def test_a_warehouse_that_goes_away_is_missed_until_it_is_back(odd, tmp_path):
    db = shutil.copy(odd, tmp_path / "served.duckdb")
    with client_of(db) as client:
        db.unlink()
        gone = client.get("/")
        db.write_text("no database")
        damaged = client.get("/")
        shutil.copy(odd, db)

        assert (gone.status_code, damaged.status_code, client.get("/").status_code) == (503, 503, 200)
        assert "no warehouse here" in gone.text
        assert "not a warehouse that can be read" in damaged.text


def test_a_warehouse_of_the_first_release_serves_what_it_can(tmp_path):
    db = tmp_path / "old.duckdb"
    db.write_bytes(lzma.decompress((ROOT / "tests/promises/0.1.0/shaftlock.duckdb.xz").read_bytes()))
    expected = select_bushing(Duty(50, torque_nm=900), db)
    with client_of(db) as client:
        sized = client.get("/select?shaft=50&torque=900").text
        links = [*found(sized, "//tbody//th/a/@href"), *found(sized, "//figcaption/a/@href"), "/", "/report?lang=ja"]
        refused = client.get("/select?shaft=50&bending=9")

        assert ranking(sized) == [(part.part_id, part.verdict, part.reasons) for part in expected] != []
        assert {client.get(link).status_code for link in links} == {200}
        assert (refused.status_code, "Run “shaftlock build” to rebuild it." in refused.text) == (501, True)


def test_a_missing_warehouse_is_an_error(command, tmp_path):
    done = command("serve", "--port", 0, "--db", tmp_path / "none.duckdb")

    assert (done.returncode, "no warehouse here" in done.stderr) == (2, True)


def test_a_port_in_use_is_an_error(command, served):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = command("serve", "--port", port, "--db", served)

    assert (done.returncode, f"Port {port} is in use" in done.stderr) == (2, True)


def test_ctrl_c_ends_it_without_a_word(odd):
    with running(odd) as server:
        assert get(server, "/")[0] == 200
        server.send_signal(signal.SIGINT)

        assert (server.communicate(timeout=60), server.returncode) == (("", ""), 130)


@pytest.mark.parametrize("arguments", [["--version"], ["select", "--shaft", "30"]])
def test_no_other_command_loads_the_web_library(built, arguments):
    command = [sys.executable, "-X", "importtime", "-m", "shaftlock", *arguments]
    log = subprocess.run(command, cwd=built, capture_output=True, encoding="utf-8", check=True).stderr
    imported = {line.rpartition("|")[2].strip() for line in log.splitlines()}

    assert "typer" in imported
    assert not imported & {"flask", "werkzeug", "waitress", "jinja2", "shaftlock.web"}
