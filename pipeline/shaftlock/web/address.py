"""The query of `/select`. Its parameters are the options of `select`, and none is passed over in silence."""

import re
from difflib import get_close_matches

from shaftlock.errors import InputError
from shaftlock.messages import Message, sentences
from shaftlock.sizing.quantities import parse_value
from shaftlock.sizing.request import ALIASES, FLAGS, OPTIONS, PARAMETERS, REPEATABLE, BadOptionsError
from shaftlock.web.visit import LANGUAGE, Visitor

EXPLAIN = "explain"
_FOR_FILES_AND_TERMINALS = ("all", "batch", "db", "format", "record")
_OPTION_OF = {parameter: option for option, parameter in PARAMETERS.items()}
# What the user typed is in quotes, and is skipped.
_PARAMETER = re.compile(rf'".*"|\b({"|".join(_OPTION_OF)})\b')
_ABOUT_AN_OPTION = re.compile(r"--([a-z-]+): (.*)", re.DOTALL)


class Address:
    def __init__(self, visitor: Visitor) -> None:
        self.typed: dict[str, list[str]] = {}
        """The texts of each option that is given."""
        self.problems: dict[str, str] = {}
        """By option, or by whatever was given in place of one."""
        self.has_empty_fields = False
        for name, text in visitor.request.args.items(multi=True):
            self._take(ALIASES.get(name, name), text.strip())
        if (language := self.typed.pop(LANGUAGE, None)) and language[0] not in visitor.languages:
            known = ", ".join(visitor.languages)
            self.problems[LANGUAGE] = Message(
                "There is no language “{name}”. Use {known}.", name=language[0], known=known
            )

    def _take(self, option: str, text: str) -> None:
        if option in _FOR_FILES_AND_TERMINALS:
            self.problems[option] = Message("“{name}” is for the command line only.", name=option)
        elif option not in (*OPTIONS, EXPLAIN, LANGUAGE):
            self.problems[option] = _unknown(option)
        elif not text and option not in FLAGS:
            self.has_empty_fields = True
        elif option in self.typed and option not in REPEATABLE:
            self.problems[option] = Message("“{name}” is given more than once.", name=option)
        else:
            # A flag needs no value, as on the command line.
            self.typed.setdefault(option, []).append(text or "yes")

    def query(self, **changed: str | None) -> list[tuple[str, str]]:
        """The same query, with some options set or, by None, left out."""
        kept = [(option, text) for option, texts in self.typed.items() if option not in changed for text in texts]
        return [*kept, *((option, text) for option, text in changed.items() if text is not None)]

    def is_set(self, flag: str) -> bool:
        """Whether its box is ticked. One that cannot be read is, so that sending the form again does not drop it."""
        try:
            return flag in self.typed and bool(parse_value("keyway", self.typed[flag][0]))
        except InputError:
            return True

    def blame(self, error: InputError) -> None:
        """Note an error under the option that it is about. The macro's errors name the parameter."""
        if isinstance(error, BadOptionsError):
            self.problems = {**error.causes, **self.problems}
        elif about := _ABOUT_AN_OPTION.match(str(error)):
            self.problems[about[1]] = about[2]
        else:
            parameter = next(filter(None, _PARAMETER.findall(str(error))), "")
            respelled = _PARAMETER.sub(lambda found: _OPTION_OF.get(found[1], found[0]), str(error))
            self.problems[_OPTION_OF.get(parameter, "")] = respelled


def _unknown(name: str) -> Message:
    close = [_OPTION_OF[name]] if name in _OPTION_OF else get_close_matches(name.lower(), OPTIONS, n=1)
    hint = Message("Is “{name}” meant?", name=close[0]) if close else None
    return sentences(Message("There is no option “{name}”.", name=name), hint)
