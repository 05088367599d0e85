"""An input with its truth."""

import csv
from dataclasses import dataclass
from pathlib import Path

Truth = dict[str, str]
SIZE = ("bore_mm", "outer_diameter_mm")
RATINGS = ("torque_nm", "thrust_n", "shaft_pressure_mpa", "hub_pressure_mpa", "tightening_torque_nm", "mass_kg")
SHAFT = "shaft_dw_mm"


@dataclass(frozen=True)
class Case:
    file_name: str
    kind: str
    content: bytes
    truth: list[Truth]

    @property
    def name(self) -> str:
        return Path(self.file_name).stem

    def save(self, folder: Path) -> None:
        (folder / "truth").mkdir(parents=True, exist_ok=True)
        (folder / self.file_name).write_bytes(self.content)
        with (folder / "truth" / f"{self.name}.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in self.truth for name in row)))
            writer.writeheader()
            writer.writerows(self.truth)


def real_cases(folder: Path) -> list[Case]:
    cases = []
    for file in sorted(folder.iterdir()):
        if (truth := folder / "truth" / f"{file.stem}.csv").is_file():
            with truth.open(encoding="utf-8", newline="") as rows:
                cases.append(Case(file.name, file.name, file.read_bytes(), list(csv.DictReader(rows))))
    return cases


def by_series(truth: list[Truth]) -> dict[str, list[Truth]]:
    series: dict[str, list[Truth]] = {}
    for row in truth:
        series.setdefault(row["series"], []).append(row)
    return series


def withdraw(row: Truth, attribute: str) -> None:
    """Move a figure that cannot be expected any more to `unprinted`, where it still shows another value wrong."""
    # Without d or D there is no part, and without its shaft a torque says nothing.
    lost = (*SIZE, *RATINGS) if attribute in SIZE else (SHAFT, "torque_nm") if attribute == SHAFT else (attribute,)
    for name in lost:
        if row.get(name):
            row["unprinted"] = f"{row.get('unprinted', '')} {name}={row[name]}".strip()
            row[name] = ""


def restored(row: Truth) -> Truth:
    return row | dict(pair.split("=") for pair in row.get("unprinted", "").split())
