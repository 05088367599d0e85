"""A user's folder, with a catalog whose words, unit and designations only its own schemas know."""

from tests.extract.extracting import save

CATALOG = "Malli;d (mm);D (mm);Vääntömomentti (newtonmetri)\nAB-20;20;47;270\nAB-25-R;25;50;380\n"
VOCABULARY = '[headers]\npart = ["Malli"]\ntorque_nm = ["Vääntömomentti"]\n'
UNITS = '["N·m"]\nnewtonmetri = 1\n'
MAKER = """\
name = "Acme"

[[series]]
name = "AB"
prefix = "AB"
designation = 'AB-(?P<size>\\d+)(?:-(?P<variant>[A-Z]))?'
variants = { "" = "none", R = "stainless" }
"""
FILES = {
    "raw/acme.csv": CATALOG,
    "schemas/vocabulary/fi.toml": VOCABULARY,
    "schemas/units.toml": UNITS,
    "schemas/makers/acme.toml": MAKER,
}


def lay_out(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        save(folder / name, content)
    return folder
