"""The attributes that can be observed, with their units and safe sides."""

import tomllib
from dataclasses import dataclass, field
from typing import Any, Literal

from shaftlock.messages import Message
from shaftlock.resources import SCHEMAS


@dataclass(frozen=True, slots=True)
class Attribute:
    """One entry of `schemas/attributes.toml`, which explains the fields."""

    name: str
    label: Message
    called: Message
    about: Literal["part", "series", "material", "machine", "quote"] = "part"
    group: str | None = None
    unit: str | None = None
    range: list[float] | None = None
    safe: Literal["lower", "higher"] | None = None
    whole: bool = False
    inherited: bool = False
    design: bool = True
    codes: dict[str, Message] = field(default_factory=dict)

    @property
    def is_common(self) -> bool:
        """Whether catalogs of any maker and series may state it of the same subject."""
        return self.about in ("material", "machine")

    def in_words(self, value: float | str) -> str:
        """A value without its unit, or the words that a code stands for."""
        return self.codes.get(plain(value)) or plain(value)

    def show(self, value: float | str) -> str:
        """A value with its unit, for a sentence."""
        return f"{plain(value)} {self.unit}" if self.unit else self.in_words(value)


def plain(value: float | str) -> str:
    """A value without float noise."""
    return value if isinstance(value, str) else f"{value:.10g}"


def _attribute(
    name: str, label: str, called: str = "", codes: dict[str, str] | None = None, **fields: Any
) -> Attribute:
    in_words = {code: Message(words) for code, words in (codes or {}).items()}
    return Attribute(name, Message(label), Message(called or label), codes=in_words, **fields)


ATTRIBUTES = {
    name: _attribute(name, **fields)
    for name, fields in tomllib.loads((SCHEMAS / "attributes.toml").read_text("utf-8")).items()
}

TABULATED = [name for name, attribute in ATTRIBUTES.items() if attribute.group in ("rating", "dimension")]
"""What the tables of parts hold."""
DIAMETERS = ("outer_diameter_mm", "dim_d1_mm", "dim_d2_mm")
LENGTHS = ("dim_l_mm", "dim_l1_mm", "dim_l2_mm", "dim_h_mm", "dim_h1_mm")
"""The largest of a part's diameters and the largest of its lengths are its envelope."""
