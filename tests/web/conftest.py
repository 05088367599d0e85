import shutil

import pytest
from reportlab.platypus import SimpleDocTemplate, Table

from shaftlock.build import build
from shaftlock.resources import DEFAULT_WAREHOUSE
from tests.web.serving import client_of, running

HEADER = ["Model", "Bore [mm]", "Outer diameter [mm]", "Torque [Nm]", "Thrust [N]"]


@pytest.fixture(scope="package")
def served(built, tmp_path_factory):
    """A copy of the bundled warehouse, since the server's settings would reach other connections to the same file."""
    return shutil.copytree(built / "warehouse", tmp_path_factory.mktemp("served") / "warehouse") / "shaftlock.duckdb"


@pytest.fixture(scope="package")
def client(served):
    with client_of(served) as client:
        yield client


@pytest.fixture(scope="package")
def server(served):
    with running(served) as server:
        yield server


@pytest.fixture(scope="package")
def odd(tmp_path_factory):
    """A warehouse of odd names and markup, and of a PDF. Torque is 0.5 d², but a tenth of it at 30 mm."""
    out = tmp_path_factory.mktemp("odd")
    (raw := out / "raw").mkdir()

    def table(prefix):
        sizes = (20, 24, 28, 30, 34, 40, 50, 60)
        torques = {d: d * d / (20 if d == 30 else 2) for d in sizes}
        return [HEADER, *([f"{prefix}{d}", str(d), f"{d * 1.5:g}", f"{torques[d]:g}", str(1000 * d)] for d in sizes)]

    for name, prefix in {"slash": "A/B ", "cjk": "胀套-", "<img src=x onerror=alert(1)>": "KL"}.items():
        header, *rows = table(prefix)
        lines = [[*header, "Note <script>alert(2)</script>"], *([*row, '"><svg onload=alert(3)>'] for row in rows)]
        (raw / f"{name}.txt").write_text("".join("\t".join(line) + "\n" for line in lines), "utf-8")
    SimpleDocTemplate(str(raw / "typeset.pdf")).build(
        [Table(table("PX"), style=[("GRID", (0, 0), (-1, -1), 0.5, "black")])]
    )
    (raw / "sources.toml").write_text(
        'format = 1\n[sources.slash]\nmaker = "\\"><script>alert(4)</script>"\n'
        'url = "https://slash.example/?a=<b>"\nretrieved = 2024-03-31\n',
        "utf-8",
    )
    build(raw, out, audit=False)
    return out / DEFAULT_WAREHOUSE
