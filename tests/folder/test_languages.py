"""Tables as makers word them in each bundled language. The headers are model-written."""

import tomllib
from collections import defaultdict
from itertools import chain

import pytest

from shaftlock.extract.parsers.phrases import read_group, read_phrase
from shaftlock.resources import SCHEMAS
from shaftlock.schema.units import conversion
from shaftlock.schema.vocabulary import _spell_out, header_word
from tests.extract.extracting import extract, save, table, values_of

HEADERS = {
    "de": "Bestell-Nr.|Wellendurchmesser d [mm]|Außendurchmesser D [mm]|Gesamtlänge [mm]|Übertragbares Drehmoment [Nm]"
    "|max. Axialkraft in kN|Flächenpressung Welle [N/mm2]|Flächenpressung an der Nabe [N/mm²]|Spannschrauben Größe"
    "|Anzahl Schrauben [Stk.]|Anzugsmoment MA [Nm]|Abdrückgewinde|Gewicht ca. kg|Massenträgheitsmoment [kgcm²]",
    "fr": "REFERENCE|Ø arbre (mm)|Diamètre extérieur (mm)|Longueur totale (mm)|Couple transmissible en Nm"
    "|Effort axial maxi (kN)|Pression sur l’arbre (MPa)|Pression sur le moyeu (MPa)|Vis de serrage"
    "|Nombre de vis|Couple de serrage (Nm)|Vis de démontage|Poids (kg)|Moment d'inertie (kg.cm2)",
    "it": "Codice|Diametro albero mm|Diametro esterno mm|Lunghezza mm|Momento torcente Mt [Nm]"
    "|Forza assiale trasmissibile [kN]|Pressione sull'albero [N/mm2]|Pressione mozzo [N/mm2]|Viti di serraggio"
    "|N° viti|Coppia di serraggio [Nm]|Viti di smontaggio|Peso [kg]|Momento d'inerzia [kgcm2]",
    "es": "Referencia|Diámetro del eje (mm)|Diámetro exterior (mm)|Longitud (mm)|Par máx. transmisible (Nm)"
    "|Fuerza axial (kN)|Presión en el eje (MPa)|Presión superficial cubo (MPa)|Tornillos"
    "|Nº de tornillos|Par de apriete (Nm)|Tornillos de extracción|Peso (kg)|Momento de inercia (kg·cm²)",
    "ru": "Обозначение|Диаметр вала d, мм|Наружный диаметр D, мм|Длина, мм|Передаваемый крутящий момент, Н·м"
    "|Осевая сила, кН|Давление на вал, МПа|Давление на ступицу, Н/мм²|Винты"
    "|Кол-во винтов, шт.|Момент затяжки, Нм|Отжимные винты|Масса, кг|Момент инерции, кг·см²",
    "zh": "型號|軸徑 (mm)|外徑 (mm)|全長 (mm)|傳達扭力 (Nm)|軸向負荷 (kN)|軸側面壓 (MPa)|輪轂側面壓 (MPa)|螺絲規格"
    "|螺絲數量|鎖緊扭力 (Nm)|拆卸螺絲|重量 (kg)|轉動慣量 (kg·cm²)",
}


@pytest.mark.parametrize("language", HEADERS)
def test_a_table_is_read_by_its_header(tmp_path, language):
    row = "KX-20|20|47|28|270|27|210|90|M6|8|15|M8|0,25|0,8"
    extraction = extract(save(tmp_path / "catalog.txt", table(HEADERS[language], row)))

    assert values_of(extraction, "KX-20") == {
        "bore_mm": 20, "outer_diameter_mm": 47, "dim_l_mm": 28, "torque_nm": 270, "thrust_n": 27000,
        "shaft_pressure_mpa": 210, "hub_pressure_mpa": 90, "screws": "M6", "screw_count": 8,
        "tightening_torque_nm": 15, "release_screws": "M8", "mass_kg": 0.25, "inertia_kgm2": 8e-5,
    }  # fmt: skip
    assert extraction.catalogs[0].source.language == language
    assert [notice for notice in extraction.notices if notice.severity != "info"] == []


@pytest.mark.parametrize(
    "line", ["Alle Maße in mm", "Cotes en mm", "Dimensioni in mm", "Medidas en mm", "Размеры в мм"]
)
def test_a_unit_line_gives_lengths_their_unit(tmp_path, line):
    extraction = extract(save(tmp_path / "catalog.txt", f"{line}\n" + table("Model|d|Torque [Nm]", "KX-20|20|270")))

    assert (values_of(extraction, "KX-20")["bore_mm"], extraction.notices) == (20, [])


def test_german_dimensions_are_not_a_mass():
    assert read_phrase("Masse [kg]").field == "mass_kg"
    assert (read_phrase("Maße [mm]").field, read_group("Maße [mm]").unit, read_group("Masse")) == (None, "mm", None)


@pytest.mark.parametrize(
    ("spelling", "unit", "value"), [("m.daN", "N·m", 10), ("кгс·м", "N·m", 9.80665), ("kp/mm²", "MPa", 9.80665)]
)
def test_older_units(spelling, unit, value):
    assert conversion(spelling, unit).apply(1) == value


def test_no_phrase_means_two_things():
    misread = defaultdict(list)
    for path in (SCHEMAS / "vocabulary").glob("*.toml"):
        for field, phrases in tomllib.loads(path.read_text("utf-8")).get("headers", {}).items():
            for phrase in chain.from_iterable(map(_spell_out, phrases)):
                if header_word(phrase).field != field:
                    misread[path.stem].append(phrase)

    assert misread == {}


@pytest.mark.parametrize("header", ["Moment", "Diameter", "Nominal size", "Pressure", "Force", "Series", "No.", "Max."])
def test_other_languages_give_no_meaning_to_a_vague_english_header(header):
    assert read_phrase(header).field is None
