"""The texts of the warehouse that the report shows, in the other languages."""

from collections.abc import Iterable, Iterator

from shaftlock.messages import Message
from shaftlock.schema.translations import message_catalogs


def translations(texts: Iterable[str | None]) -> Iterator[dict[str, object]]:
    for message in dict.fromkeys(text for text in texts if isinstance(text, Message)):
        for language, wordings in message_catalogs().items():
            yield {"english": message, "language": language, "translation": message.translated(wordings)}
