"""Lists of duties as people write them. In these, a stroke between spaces ends a line."""

import pytest
import xlsxwriter

from shaftlock.errors import InputError
from shaftlock.sizing.duty import SQL_TYPES, words_of
from shaftlock.sizing.duty_list import read_duties
from shaftlock.sizing.duty_list.headers import meaning

FAN = {"shaft_mm": 30, "torque_nm": 900, "thrust_n": 8000}


def duties_in(path):
    records = read_duties(path, print).records
    return [{name: value for name, value in record.items() if name not in ("row", "label")} for record in records]


@pytest.fixture
def read(tmp_path):
    def duties(text, name="duties.csv"):
        (tmp_path / name).write_text(text.replace(" / ", "\n") + "\n", "utf-8")
        return duties_in(tmp_path / name)

    return duties


@pytest.mark.parametrize("name", SQL_TYPES)
def test_each_parameter_is_a_header_with_or_without_its_unit(name):
    spellings = (name, name.upper(), name.replace("_", "-"), words_of(name))

    assert {meaning(spelling)[0] for spelling in spellings} == {name}


@pytest.mark.parametrize(
    "text",
    [
        "Shaft Ø,Transmissible torque [kNm],Axial load (daN) / 30,0.9,800",
        "d [mm],Mt [Nm],Fax [kN] / 30,900,8",
        "Shaft diameter d (mm),Max. torque T (N·m),Thrust force F (kN) / 30,900,8",
        "設備名,軸径mm,負荷トルク（Ｎ・ｍ）,スラスト荷重［ｋＮ］ / 送風機,φ３０,９００,８",
        "序号,轴径/mm,扭矩/N·m,轴向力/kN,备注 / 1,30,900,8,风机",
        "名稱,軸徑,扭力,軸向力 / 風機,30,900,8000",
        "Pos.;Wellendurchmesser;Drehmoment in kNm;Axialkraft in kN;Kunde / 1;30;0,9;8;Acme",
        "Nom;Arbre;Couple (daN.m);Effort axial (N) / a;30;90;8 000",
        "Название;Диаметр вала, мм;Крутящий момент, Н·м;Осевая сила, кН / а;30;900;8",
        "軸径 Shaft,トルク Torque,スラスト Thrust / 30,900,8000",
        "軸径,トルク,スラスト / Shaft,Torque,Thrust [kN] / 30,900,8",
        'shaft,torque,thrust / 30,900,"8,000"',
        "shaft,torque,thrust / 30 mm,0.9 kNm,8kN",
    ],
)
def test_the_catalogs_words_in_any_language(read, text):
    assert read(text) == [FAN]


@pytest.mark.parametrize(
    "text",
    [
        "name,shaft,torque,thrust / ,[mm],[kN·m],[kN] / fan,30,0.9,8",
        "name,shaft,torque,thrust / Unit,mm,(kNm),(kN) / fan,30,0.9,8",
        "name,shaft,torque,thrust,qty / -,-,kNm,kN,pcs / fan,30,0.9,8,2",
        "name,shaft,torque,thrust / ,,,kN / fan,30,900,8",
        "shaft,torque,thrust / mm,Nm,N / 30,900,8000",
        ",mm,kNm,kN / name,shaft,torque,thrust / fan,30,0.9,8",
        "name,Shaft,Loads, / ,dia.,Torque,Thrust / ,mm,kNm,kN / fan,30,0.9,8",
        ",,Loads, / name,shaft,torque,thrust / fan,30,900,8000",
        '"Units: mm, kN·m, kN" / name,shaft,torque,thrust / fan,30,0.9,8',
        "Units: mm, kN·m, kN / name,shaft,torque,thrust / fan,30,0.9,8",
        "Units:,kNm,kN, /  / name,shaft,torque,thrust / fan,30,0.9,8",
        "Line 2 / Torque in kNm and thrust in kN /  / name,shaft,torque,thrust / fan,30,0.9,8",
        "name,shaft,torque,thrust / fan,30,900,8 /  / Note: thrust in kN.",
        "name,shaft,torque,thrust / fan,30,900,8 / * Thrust is given in kN,,,",
        "name,shaft,torque,thrust / All loads in kN and kN m,,, / fan,30,0.9,8",
        "（単位：ｋＮ・ｍ、ｋＮ） / 名称,軸径,トルク,スラスト / ファン,30,0.9,8",
        "单位:扭矩kN·m,轴向力kN / 名称,轴径,扭矩,轴向力 / 风机,30,0.9,8",
        "Drives in hall C / Conveyors of 5 kW / Unit 3 / name,shaft,torque,thrust / fan,30,900,8000",
        "shaft,torque,unit,thrust,unit / 30,0.9,kNm,8,kN",
        "Shaft / name,shaft,torque,thrust / fan,30,900,8000",
    ],
)
def test_units_wherever_they_stand(read, text):
    assert read(text) == [FAN]


@pytest.mark.parametrize(
    "text",
    [
        'name\tshaft\ttorque\tthrust / a\t30\t900\t8000 / b\t"\t〃\t同上',
        "name,shaft,torque,thrust / a,30,900,8000 / b,30,900,8000 / Total,,1800,16000",
        "name,shaft,torque,thrust / a,30,900,8000 / Subtotal line 1,,900,8000 / b,30,900,8000 / TOTAL:,60,1800,16000",
        "軸径,トルク,スラスト / 30,900,8000 / 30,900,8000 / 合　計,1800,16000",
        "name,shaft,torque,thrust / Hall 1,,, / a,30,900,8000 /  / Hall 2 / b,30,900,8000",
        "name,shaft,torque,thrust / ,mm,kNm,kN / a,30,0.9,8 / name,shaft,torque,thrust / b,30,0.9,8",
        "name,shaft,torque,thrust / ,mm,kNm,kN / a,30,0.9,8 / ,mm,Nm,N / b,30,900,8000",
        "shaft,torque,thrust / 30,900,8000 /  / thrust [kN],shaft,torque / 8,30,900",
    ],
)
def test_rows_that_repeat_or_are_no_duty(read, text):
    assert read(text) == [FAN, FAN]


@pytest.mark.parametrize(
    ("text", "torque_nm"),
    [
        ("shaft,torque / 50,4.200 / 30,250", None),
        ("shaft,torque / 50,4.200 Nm", None),
        ("shaft,torque / 50,４．２００", None),
        ("shaft\ttorque / 50\t4.200", None),
        ("shaft;torque / 50;4,200", None),
        ("shaft,torque,service factor / 50,4.200,1.5 / 30,250,1.25", None),
        ("shaft;torque / 50;4.200 / 30;95,5", 4200),
        ("shaft,torque / 50,4.200 / 30,9.5", 4.2),
        ("shaft,torque / 9.525,4.125", 4.125),
        ("shaft,torque / 50,0.200", 0.2),
    ],
)
def test_a_separator_in_doubt_is_settled_as_in_a_catalog(read, text, torque_nm):
    first = read(text)[0]

    assert first.get("torque_nm") == torque_nm
    assert ("may hold a decimal mark" in first.get("problem", "")) == (torque_nm is None)


def test_choices_and_answers_in_other_words(read):
    header = "軸径,モータ出力,回転数,負荷の性質,負荷の方向,原動機,キー溝,ハブ材質"
    text = f"{header} / 30,2.2,1450,変動：中,両振り,モーター,有,Ｓ４５Ｃ"

    assert read(text) == [
        {
            "shaft_mm": 30, "power_kw": 2.2, "speed_rpm": 1450, "load_class": "medium", "load_direction": "reversing",
            "driver": "electric", "keyway": True, "hub_material": "S45C",
        }
    ]  # fmt: skip


@pytest.mark.parametrize("header", ["shaft,HP,RPM", "shaft,P [hp],n [1/min]", "shaft,Motor power (hp),Speed (r/min)"])
def test_a_unit_names_its_column_where_only_one_has_it(read, header):
    assert read(f"{header} / 30,10,1450") == [{"shaft_mm": 30, "power_kw": pytest.approx(7.457), "speed_rpm": 1450}]


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        *(
            (header, "5")
            for header in ("thurst", "trust", "Fy", "N", "P", "gear ratio", "추력", "Thrust t", "Thrust (T)")
        ),
        *((header, "5") for header in ("Thrust MN", "Thrust kW", "Thrust (x1000)", "Tightening torque", "ID [mm]")),
        ("pull", "5 kN"),
        ("thurst", ""),
        ("keywy", "yes"),
        ("shaft material", "S45C"),
        ("shock", "heavy"),
        ("operation", "reversing"),
    ],
)
def test_a_column_that_may_bear_on_the_duty_stops_the_run(read, header, cell):
    with pytest.raises(InputError, match="row 1, column 3: unknown column or unit"):
        read(f"shaft,torque,{header},name / 30,250,{cell},fan")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Loads in kN / shaft,torque,thrust / 30,0.9,8",
            'row 1: after "Loads in kN", the unit of "torque" is in doubt',
        ),
        ("Imperial units / shaft,torque / 1,90", "is in doubt"),
        ("Torque in kNm / shaft,torque [Nm] / 30,9", "may be in kNm or Nm"),
        ("Units: kN or lbf / shaft,thrust / 30,9", "may be in kN or lbf"),
        ("shaft,torque [Nm] / mm,kNm / 30,9", "unknown column or unit"),
        ("shaft,torque,thrust / mm,kN,kNm / 30,9,9", "unknown column or unit"),
        ("shaft,torque,thrust / mm,Nm,tons / 30,9,9", "unknown column or unit"),
        ("name,shaft,torque,thrust / ,,,t / a,30,9,9", "unknown column or unit"),
        ("shaft,torque,thrust / 30,9,9 / mm,Nm,tons / 30,9,9", "unknown column or unit"),
        ("Thrust in tonnes / shaft,torque,thrust / 30,9,9", "is in doubt"),
    ],
)
def test_units_in_doubt_stop_the_run(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_ditto_mark_under_nothing_is_a_problem(read):
    assert "is not a number" in read("shaft,torque,thrust / 30,9, / 30,9,〃")[1]["problem"]


def test_a_web_page_with_merged_cells(read):
    page = """<table><tr><th rowspan=2>Shaft<th colspan=2>Loads<tr><th>Torque<th>Thrust [kN]
        <tr><td>30<td rowspan=2>900<td rowspan=2>8<tr><td>30</table>"""

    assert read(page, "duties.html") == [FAN, FAN]


def test_a_workbook_with_a_cover_groups_and_merged_cells(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "duties.xlsx") as workbook:
        workbook.add_worksheet().write("A1", "Plant 2")
        sheet = workbook.add_worksheet()
        for cells, text in (("B2:B3", "Name"), ("C2:C3", "Shaft"), ("D2:E2", "Loads"), ("F2:G2", "Hub")):
            sheet.merge_range(cells, text)
        sheet.write_row("D3", ["Torque", "Thrust", "OD", "material"])
        for cells, figure in (("C4:C5", 30), ("E4:E5", 8000)):
            sheet.merge_range(cells, figure)
        sheet.write_column("B4", ["a", "b"])
        sheet.write_column("D4", [4.2, "4.200"], workbook.add_format({"num_format": "0.000"}))
        sheet.write("B7", "Spare drives")
        sheet.write_row("C9", [30, 900, 8000, 70, "S45C"])
    first, typed, spare = duties_in(tmp_path / "duties.xlsx")

    assert first == FAN | {"torque_nm": 4.2}
    assert (typed["shaft_mm"], typed["thrust_n"], "may hold a decimal mark" in typed["problem"]) == (30, 8000, True)
    assert spare == FAN | {"hub_od_mm": 70, "hub_material": "S45C"}


@pytest.mark.parametrize("rule", [",-,-,-", "---,---,---,---"])
def test_a_row_of_dashes_is_no_duty(read, rule):
    assert read(f"name,shaft,torque,thrust / {rule} / a,30,900,8000 / {rule} / b,30,900,8000") == [FAN, FAN]


@pytest.mark.parametrize(
    ("remark", "is_noted"),
    [
        *((text, True) for text in ("plus 30 kN", "peak 600Nm", "reversing", "heavy shock", "起動時６００Ｎ・ｍ")),
        *((text, False) for text in ("line 2 north", "12N4", "5 m belt", "as drawn")),
    ],
)
def test_a_load_in_a_remark_is_pointed_out(tmp_path, remark, is_noted):
    (tmp_path / "duties.csv").write_text(f"shaft,torque,remarks\n30,90,new\n30,90,{remark}\n", "utf-8")
    note = f'{tmp_path / "duties.csv"}: row 3: "{remark}" under "remarks" is not used, and may bear on the duty.'

    assert read_duties(tmp_path / "duties.csv", print).notes == [note] * is_noted
