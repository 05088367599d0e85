"""English text that can be said again in another language. docs/architecture.md tells how to write it."""

from collections.abc import Iterable, Mapping
from typing import Any, Self

Translations = Mapping[str, str]
"""For each English template, its wording in one language."""


class Message(str):
    """English text that remembers its template and fields: `Message("It has no {what}.", what=label)`.

    A field that is a Message is translated too. Any other stays as it is, as what a catalog prints must.
    """

    __slots__ = ("fields", "template")
    template: str
    fields: Mapping[str, object]

    def __new__(cls, template: str, /, **fields: object) -> Self:
        return cls._made(template.format_map(fields) if fields else template, template, fields)

    @classmethod
    def _made(cls, english: str, template: str, fields: Mapping[str, object]) -> Self:
        message = str.__new__(cls, english)
        message.template, message.fields = template, fields
        return message

    def __reduce__(self) -> tuple[object, ...]:
        return self._made, (str(self), self.template, self.fields)

    def inflected(self, english: str) -> Self:
        """The same message in another form that only English has: a singular, or a capital."""
        return self._made(english, self.template, self.fields)

    def join(self, pieces: Iterable[str], /) -> "Message":
        numbered = {str(number): piece for number, piece in enumerate(pieces)}
        return _Joined._made(str.join(self, numbered.values()), self.template, numbered)

    def translated(self, translations: Translations) -> str:
        """A message that has no translation stays English, whole."""
        if (wording := translations.get(self.template)) is None:
            return str(self)
        return wording.format_map(self._translated_fields(translations)) if self.fields else wording

    def _translated_fields(self, translations: Translations) -> dict[str, object]:
        return {
            name: field.translated(translations) if isinstance(field, Message) else field
            for name, field in self.fields.items()
        }


class _Joined(Message):
    """Its template is the separator, and its fields are the pieces."""

    __slots__ = ()

    def translated(self, translations: Translations) -> str:
        separator = translations.get(self.template, self.template)
        return separator.join(map(str, self._translated_fields(translations).values()))


def to_json(value: object) -> object:
    """JSON would keep only the English of a message. Any other value is left as it is."""
    if not isinstance(value, Message):
        return value
    fields = {name: to_json(field) for name, field in value.fields.items()}
    return {"english": value, "template": value.template, "fields": fields, "is_joined": isinstance(value, _Joined)}


def from_json(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    fields = {name: from_json(field) for name, field in value["fields"].items()}
    return (_Joined if value["is_joined"] else Message)._made(value["english"], value["template"], fields)


def sentences(*texts: str | None) -> Message:
    """One after the other, but for those that are empty."""
    return Message(" ").join(filter(None, texts))


def capitalised(message: Message) -> Message:
    return message.inflected(message[:1].upper() + message[1:])


def listed(names: Iterable[str], most: int = 4) -> Message:
    """`a, b and c`, or `a, b, c and 7 more`."""
    items = list(dict.fromkeys(names))
    if len(items) > most:
        some = Message(", ").join(items[: most - 1])
        return Message("{some} and {number} more", some=some, number=len(items) - most + 1)
    if len(items) > 1:
        return Message("{some} and {last}", some=Message(", ").join(items[:-1]), last=items[-1])
    return Message(", ").join(items)


def counted(number: int, noun: str) -> Message:
    """`1 catalog` or `3 catalogs`. Both are translated under "{number} catalogs"."""
    plural = Message(f"{{number}} {noun}s", number=number)
    return plural.inflected(f"1 {noun}") if number == 1 else plural
