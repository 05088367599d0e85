"""The form of `/select`: a field for each option of `select`."""

from collections.abc import Mapping
from typing import NamedTuple

from shaftlock.messages import Message
from shaftlock.sizing.duty import unit_of
from shaftlock.sizing.request import FLAGS, LIMITS, PARAMETERS, REPEATABLE
from shaftlock.web.words import KINDS


class Field(NamedTuple):
    option: str
    label: Message
    example: str = ""
    choices: Mapping[str, Message] | None = None
    """The first is the macro's default."""

    @property
    def unit(self) -> str:
        return unit_of((PARAMETERS | LIMITS).get(self.option, ""))

    @property
    def is_flag(self) -> bool:
        return self.option in FLAGS

    @property
    def is_repeatable(self) -> bool:
        return self.option in REPEATABLE


def _conditions(qualifier: str, *names: str) -> dict[str, Message]:
    """In English, `medium` under its label. The translations are those of the whole condition."""
    in_words = {name: name.replace("_", " ") for name in names}
    return {name: Message(f"{qualifier} {words}").inflected(words) for name, words in in_words.items()}


SHORT_FORM = (
    Field("shaft", Message("Shaft diameter"), "30, 1/2in"),
    Field("torque", Message("Torque"), "250, 100 lbf*ft"),
    Field("thrust", Message("Thrust"), "8000, 5kN"),
    Field("load-class", Message("Load class"), "", _conditions("load class", "constant", "small", "medium", "large")),
    Field("hub-material", Message("Hub material"), "S45C, C45"),
    Field("hub-od", Message("Hub diameter")),
)
FOLDED = {
    Message("More loads"): (
        Field("power", Message("Power"), "2.2, 3hp"),
        Field("speed", Message("Speed")),
        Field("radial-load", Message("Radial load")),
        Field("bending", Message("Bending moment")),
        Field("driver", Message("Driver"), "", _conditions("driver", "electric", "multi_cylinder", "single_cylinder")),
        Field(
            "load-direction",
            Message("Load direction"),
            choices=_conditions("load direction", "steady", "pulsating", "reversing"),
        ),
        Field("service-factor", Message("Service factor")),
    ),
    Message("Hub and shaft"): (
        Field("hub-yield", Message("Hub yield stress")),
        Field("hub-length", Message("Hub length")),
        Field("shaft-yield", Message("Shaft yield stress")),
        Field("shaft-bore", Message("Hollow shaft bore")),
        Field("shaft-tolerance", Message("Shaft tolerance"), "h7"),
        Field("keyway", Message("Open keyway")),
        Field("hub-fixed", Message("Hub cannot move on tightening")),
    ),
    Message("Temperature and mounting"): (
        Field("temperature", Message("Temperature"), "20"),
        Field("temperature-factor", Message("Temperature factor")),
        Field("oil-pressure", Message("Oil pressure"), "100"),
        Field("mounting-cycles", Message("Mountings")),
    ),
    Message("Which parts"): (
        Field("max-diameter", Message("Largest diameter")),
        Field("max-length", Message("Largest length")),
        Field("kind", Message("Kind"), choices=KINDS),
        Field("stainless", Message("Stainless")),
        Field("plated", Message("Plated")),
        Field("maker", Message("Maker")),
        Field("series", Message("Series")),
    ),
}
FIELDS = {field.option: field for fields in (SHORT_FORM, *FOLDED.values()) for field in fields}
