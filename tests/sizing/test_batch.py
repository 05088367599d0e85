import csv
import io
import json

import pytest
import xlsxwriter

from shaftlock.display.spreadsheet import stays_text
from tests.support import SHARED, needs_shared


def run_batch(select, path, options=""):
    done = select(f"--format csv {options} --batch", path)
    return done, list(csv.DictReader(io.StringIO(done.stdout)))


def test_batch_reports_bad_rows_by_number_and_sizes_the_rest(select, tmp_path):
    (tmp_path / "duties.csv").write_text(
        "name,shaft,torque_nm,Thrust [kN],hub-material,keyway\n"
        "fan,30,250,8,S45C,no\npump,30,-1,,,\nmixer,20,abc,,,\n\nmill,31,5,,,\n=1+1,1/2in,10 lbf*ft,,,yes\n"
        "press,30,5,,cheese,\nlathe,30,5,,,,7\n"
    )
    done, rows = run_batch(select, tmp_path / "duties.csv")

    assert [(row["row"], row["verdict"]) for row in rows] == [
        ("2", "pass"), ("3", "error"), ("4", "error"), ("6", "none"), ("7", "check"), ("8", "error"), ("9", "error"),
    ]  # fmt: skip
    assert (rows[0]["label"], rows[0]["design_thrust_n"], rows[4]["label"]) == ("fan", "8000.0", "'=1+1")
    assert done.returncode == 2
    assert "duties.csv, row 3: torque_nm must be finite and not negative" in done.stderr
    assert 'duties.csv, row 4: torque_nm: "abc" is not a number' in done.stderr


@pytest.mark.parametrize(
    "content",
    [
        "shaft;torque\r\n30;250,5\r\n".encode("utf-8-sig"),
        "Duties for line 2,\n,\nShaft (mm),Torque (N·m)\n30,250.5\n".encode("cp1252"),
        "shaft_mm\ttorque [kNm]\n30\t0.2505\n".encode("utf-16"),
    ],
)
def test_batch_as_spreadsheets_save_it(select, tmp_path, content):
    (tmp_path / "duties.csv").write_bytes(content)
    done, (row,) = run_batch(select, tmp_path / "duties.csv")

    assert (done.returncode, row["design_torque_nm"]) == (0, "250.5")


def test_batch_from_a_workbook_with_defaults_and_filters(select, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "duties.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([("shaft", "torque", "load class"), (30, 100, "large"), (9.525, 4.125)]):
            sheet.write_row(number, 0, row)
    _, best = run_batch(select, tmp_path / "duties.xlsx", "--load-class small --stainless")
    _, every = run_batch(select, tmp_path / "duties.xlsx", "--all")

    assert [(row["part_id"], float(row["design_torque_nm"])) for row in best] == [
        ("ETP-E-030-R", 225),
        ("PSL-K-9.525-F", 5.15625),
    ]
    assert len(every) == 21 + 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("shaft,torqe\n30,5\n", 'row 1, column 2: unknown column or unit "torqe"'),
        ("shaft,torque,torque_nm\n30,5,6\n", "a second column"),
        ("torque,thrust\n5,6\n", "no row of headers with a column `shaft`"),
        ("shaft,torque\n", "no duty"),
        ("shaft;torque\n30;4.900\n", 'row 2: torque: "4.900" may hold a decimal mark'),
    ],
)
def test_batch_that_cannot_be_understood(select, tmp_path, content, message):
    (tmp_path / "duties.csv").write_text(content)
    done, _ = run_batch(select, tmp_path / "duties.csv")

    assert done.returncode == 2
    assert message in done.stderr


def test_a_row_without_a_load_never_passes(select, tmp_path):
    (tmp_path / "loads.csv").write_text("name,shaft,torque,thrust\na,30,100,\nb,30,,\nc,30,-,n/a\nd,30,0,0\n")
    (tmp_path / "shafts.csv").write_text("shaft\n30\n")
    _, rows = run_batch(select, tmp_path / "loads.csv")
    _, given = run_batch(select, tmp_path / "loads.csv", "--radial 100")
    unloaded, (only_a_shaft,) = run_batch(select, tmp_path / "shafts.csv")

    assert [(row["verdict"], row["reasons"]) for row in rows] == [
        ("pass", ""),
        *[("check", "the row gives no load")] * 3,
    ]
    assert {row["verdict"] for row in given} == {only_a_shaft["verdict"]} == {"pass"}
    assert "shafts.csv has no column of loads" in unloaded.stderr


def test_other_columns_come_last_and_stay_text(select, tmp_path):
    (tmp_path / "duties.csv").write_text(
        "customer,shaft,torque,Qty,series,paint\n=Acme,30,250,4,X1,blue\nTotal,30,9,1,,\n"
    )
    done, rows = run_batch(select, tmp_path / "duties.csv")

    assert list(rows[0].items())[-4:] == [
        ("customer", "'=Acme"),
        ("Qty", "4"),
        ("series (listed)", "X1"),
        ("paint", "blue"),
    ]
    assert (done.returncode, rows[1]["customer"], rows[1]["verdict"]) == (0, "Total", "pass")
    assert 'the column "paint" is carried through, and not used' in done.stderr


def test_the_words_of_a_users_own_vocabulary(select, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "raw").mkdir()
    (tmp_path / "schemas/vocabulary").mkdir(parents=True)
    (tmp_path / "schemas/vocabulary/sv.toml").write_text(
        '[headers]\nbore_mm = ["axel"]\n[duty_headers]\npower_kw = ["effekt"]\nspeed_rpm = ["varvtal"]\n'
    )
    (tmp_path / "duties.csv").write_text("Axel,Effekt [W],Varvtal\n30,2000,955\n")
    _, (row,) = run_batch(select, "duties.csv")

    assert float(row["design_torque_nm"]) == 20


@needs_shared
@pytest.mark.parametrize(
    ("name", "verdicts"),
    [
        ("point-thousands.csv", "error pass"),
        ("merged-thrust.xlsx", "fail fail"),
        ("units-row.csv", "fail fail"),
        ("no-load.csv", "fail check"),
        ("ja-sjis.csv", "pass"),
        ("catalog-words.csv", "pass"),
        ("fullwidth.csv", "pass pass"),
        ("extra-columns.csv", "pass"),
        ("hidden-list-sheet.xlsx", "pass"),
    ],
)
def test_shared_lists(select, name, verdicts):
    _, rows = run_batch(select, SHARED / "cases/duties" / name)

    assert [row["verdict"] for row in rows] == verdicts.split()


def test_csv_has_what_json_has(select, tmp_path):
    (tmp_path / "duties.csv").write_text(
        'name,shaft,torque,customer\n"a,""b""\nc",30,1e-5,-x\n#2,60,9e4,\n@,31,1,日本\n'
    )
    _, rows = run_batch(select, tmp_path / "duties.csv", "--all")
    expected = json.loads(select("--all --format json --batch", tmp_path / "duties.csv").stdout)

    assert rows == [{name: "" if v is None else str(stays_text(v)) for name, v in row.items()} for row in expected]


@pytest.fixture
def piped(select, monkeypatch):
    def run(content):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
        return run_batch(select, "-")

    return run


@pytest.mark.parametrize(
    "content",
    [
        b"shaft,torque\n30,250.5\n",
        b"shaft;torque\r\n30;250,5\r\n",
        "軸径\tトルク\n30\t250.5\n".encode("utf-16"),
        b"| shaft | torque |\n|---|---|\n| 30 | 250.5 |\n",
        b"<table><tr><th>shaft<th>torque<tr><td>30<td>250.5</table>",
    ],
)
def test_a_list_on_standard_input(piped, content):
    done, (row,) = piped(content)

    assert (done.returncode, row["verdict"], row["design_torque_nm"]) == (0, "pass", "250.5")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "standard input: the file holds no text"),
        (b"shaft,torque\n30,much\n", 'standard input, row 2: torque: "much" is not a number'),
        (b"%PDF-1.7", "standard input: this is neither a text nor a workbook"),
    ],
)
def test_errors_name_standard_input(piped, content, message):
    done, _ = piped(content)

    assert done.returncode == 2
    assert message in done.stderr
