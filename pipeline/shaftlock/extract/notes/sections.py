"""What a line of running text stands under: a heading, a class of machines or a worked example."""

import re
from typing import NamedTuple

from shaftlock.extract.parsers.designations import find_known_part
from shaftlock.extract.parsers.markup import heading_text
from shaftlock.extract.parts.topics import Topic
from shaftlock.extract.statements import Cell, Example
from shaftlock.schema import vocabulary

EXAMPLE = re.compile(vocabulary.term("example"))
_HEADINGS = {note.under for note in vocabulary.NOTE_PATTERNS if note.under}


class Section(NamedTuple):
    heading: str | None = None
    machine_class: str | None = None
    example: Example | None = None

    def with_line(self, line: Cell, topic: Topic) -> "Section":
        """The section that a line opens, or else goes on with."""
        text = heading_text(line.raw_text)
        if machine_class := vocabulary.choice("machine_class", text):
            return self._replace(machine_class=machine_class)
        if text in _HEADINGS:
            return self._replace(heading=text)
        if topic.title_scopes(text):
            return self._replace(example=None)
        example = Example(line.place) if EXAMPLE.search(line.text) else self.example
        if example and not example.part_id and (named := find_known_part(line.text)):
            example = example._replace(part_id=named[0].part_id)
        return self._replace(example=example)

    def is_opened_by(self, text: str) -> bool:
        return text in _HEADINGS or vocabulary.choice("machine_class", text) is not None
