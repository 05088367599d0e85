"""The truth's figures as the tables of a made-up catalog."""

from dataclasses import dataclass
from random import Random

from benchmarks.extraction.cases import RATINGS, SHAFT, SIZE, Truth, by_series

# Symbols that makers use, the unit, and the words in English, German, Italian and French.
COLUMNS = {
    "designation": ("", "", "Part number|Artikel-Nr.|Codice|Référence"),
    "bore_mm": ("d|Ød|d", "mm", "Bore|Bohrung|Diametro interno|Alésage"),
    SHAFT: ("dw|Ødw|dw", "mm", "Shaft diameter|Welle|Diametro albero|Diamètre arbre"),
    "outer_diameter_mm": ("D|ØD|D", "mm", "Outer diameter|Außen- durchmesser|Diametro esterno|Diamètre extérieur"),
    "length": ("L|B|H", "mm", "Length|Länge|Lunghezza|Longueur"),
    "width": ("L1|B1|H1", "mm", "Ring width|Ringbreite|Larghezza anello|Largeur bague"),
    "torque_nm": ("T|Mt|M", "Nm", "Torque|Drehmoment|Coppia|Couple"),
    "thrust_n": ("F|Fax|Fa", "kN", "Axial force|Axialkraft|Forza assiale|Force axiale"),
    "shaft_pressure_mpa": ("Ps|pW|pw", "N/mm²", "Shaft pressure|Pressung Welle|Pressione albero|Pression arbre"),
    "hub_pressure_mpa": ("Ph|pN|pn", "N/mm²", "Hub pressure|Pressung Nabe|Pressione mozzo|Pression moyeu"),
    "screw_count": ("Qty|Z|n", "", "No. of screws|Anzahl Schrauben|Numero viti|Nombre de vis"),
    "screws": ("Size|S|G", "", "Screw size|Schrauben|Viti|Vis"),
    "tightening_torque_nm": ("Ts|MA|Ms", "Nm", "Tightening torque|Anzugs- moment|Coppia serraggio|Couple serrage"),
    "mass_kg": ("m|Gw|m", "kg", "Weight|Gewicht|Peso|Poids"),
}
BUSHING = ("Locking assembly", "Spannsatz", "Calettatore", "Moyeu de serrage")
SHRINK_DISC = ("Shrink disc", "Schrumpfscheibe", "Calettatore esterno", "Frette de serrage")
PAGE = ("Page", "Seite", "Pagina", "Page")
HEADERS = ("symbol+unit", "word+unit", "symbol/unit", "word/unit", "word/symbol+unit", *["word/symbol/unit"] * 3)
SCREWS = ("screw_count", "screws", "tightening_torque_nm")


@dataclass(frozen=True)
class Style:
    language: int
    symbols: int
    header: str
    brackets: str
    designations: bool
    comma: bool
    kilonewtons: bool
    even_decimals: bool
    screws_first: bool
    megapascals: bool


@dataclass(frozen=True)
class Table:
    title: str
    header: list[list[str]]
    body: list[list[str]]


@dataclass(frozen=True)
class Catalog:
    tables: list[Table]
    truth: list[Truth]
    page_word: str


def any_style(chance: Random) -> Style:
    language = chance.choice((0, 0, 1, 1, 2, 3))
    return Style(
        language=language,
        symbols=chance.randrange(3),
        header=chance.choice(HEADERS),
        brackets=chance.choice(("{}", "({})", "[{}]")),
        designations=chance.random() < 0.6,
        comma=chance.random() < (0.7 if language else 0.15),
        kilonewtons=chance.random() < 0.7,
        even_decimals=chance.random() < 0.4,
        screws_first=chance.random() < 0.4,
        megapascals=chance.random() < 0.3,
    )


def rounded(value: float, column: str) -> str:
    if column in (*SIZE, SHAFT):
        decimals = 2
    else:
        decimals = 0 if value >= 100 or column.endswith("_mpa") else 1 if value >= 10 else 2 if value >= 0.1 else 3
    return f"{round(value, decimals):.10g}"


def printed(rows: list[Truth], column: str, style: Style) -> list[str]:
    """The cells of a column. The rows take on its rounding."""
    if column in ("designation", "screws"):
        return [row[column] or "-" for row in rows]
    scale = 1000 if column == "thrust_n" and style.kilonewtons else 1
    cells = [row[column] and rounded(float(row[column]) / scale, column) for row in rows]
    for row, cell in zip(rows, cells, strict=True):
        row[column] = cell and f"{float(cell) * scale:.10g}"
    if style.even_decimals:
        decimals = max(len(cell.partition(".")[2]) for cell in cells)
        cells = [cell and f"{float(cell):.{decimals}f}" for cell in cells]
    return [cell.replace(".", "," if style.comma else ".") or "-" for cell in cells]


def heading(column: str, style: Style) -> list[str]:
    symbols, unit, words = COLUMNS[column]
    if unit == "kN" and not style.kilonewtons:
        unit = "N"
    if unit == "N/mm²" and style.megapascals:
        unit = "MPa"
    word = words.split("|")[style.language]
    texts = {
        "word": word,
        "symbol": symbols.split("|")[style.symbols] if symbols else "" if "word" in style.header else word,
        "unit": unit and style.brackets.format(unit),
    }
    return [" ".join(texts[part] for part in row.split("+")).strip() for row in style.header.split("/")]


def table_of(rows: list[Truth], style: Style) -> Table:
    performance = RATINGS[:4]
    middle = (*SCREWS, *performance) if style.screws_first else (*performance, *SCREWS)
    order = ("designation", SIZE[0], SHAFT, SIZE[1], "length", "width", *middle, "mass_kg")
    # The truth has no lengths, but no catalog is without them.
    for row in rows:
        length = 6 * round(float(row[SIZE[1]]) ** 0.5 * 0.7) + 4
        row.update(length=str(length), width=str(round(length * 0.7)))
    columns = [column for column in order if any(row.get(column) for row in rows)]
    header = zip(*(heading(column, style) for column in columns), strict=True)
    body = zip(*(printed(rows, column, style) for column in columns), strict=True)
    for row in rows:
        del row["length"], row["width"]
    product = (SHRINK_DISC if SHAFT in columns else BUSHING)[style.language]
    return Table(f"{product} {rows[0]['series']}", [list(row) for row in header], [list(row) for row in body])


def catalog_of(truth: list[Truth], chance: Random) -> Catalog:
    style, series = any_style(chance), list(by_series(truth).values())
    tables, used = [], []
    for rows in chance.sample(series, min(len(series), chance.randint(2, 3))):
        # Nothing printed would tell two rows of one size apart.
        rows = list({tuple(row[name] for name in SIZE): row | {"line": ""} for row in rows}.values())
        for row in rows:
            size = "x".join(rounded(float(row[name]), name) for name in SIZE)
            name = row["designation"] or f"{row['series'].replace(' ', '')}-{size}"
            row["designation"] = name if style.designations else ""
        tables.append(table_of(rows, style))
        used += rows
    return Catalog(tables, used, PAGE[style.language])
