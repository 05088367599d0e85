"""The words of every language, merged: a catalog may mix them."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import chain, product
from typing import Any, NamedTuple

from shaftlock.schema.overlay import VOCABULARIES, SchemaFile, load_files
from shaftlock.schema.vocabulary_checks import PIECE, check_vocabulary


def _load() -> list[SchemaFile]:
    files, problems = load_files(VOCABULARIES)
    for file in files:
        with problems.noted():
            check_vocabulary(file, files)
    problems.raise_if_any()
    return files


_FILES = _load()
"""The user's come last, so where a phrase or a symbol has two meanings, theirs is left standing."""


def _merged(section: str) -> dict[str, Any]:
    return {key: value for file in _FILES for key, value in file.content.get(section, {}).items()}


def _any_of(section: str) -> list[Any]:
    return [entry for file in _FILES for entry in file.content.get(section, [])]


_MISREAD = str.maketrans(_merged("misread"))
_NOT_WORD = re.compile(r"[\W_øφ⌀]")
_ACCENT = re.compile("[\u0300-\u036f]")
_UNSPACED = "[\u3040-\u9fff]"
"""The scripts that set no spaces between words."""
_SPACE_IN_A_WORD = re.compile(f"(?<={_UNSPACED}) | (?={_UNSPACED})")


def _folded(text: str) -> str:
    """Text without case or accents, which capitals often lack. It keeps ß: Maße are dimensions, and Masse is mass."""
    if text.isascii():
        return text.lower()
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFKD", text).lower()))


_FILLERS = sorted({_folded(word) for word in _any_of("fillers")}, key=lambda word: (-len(word), word))
_SPACED_FILLERS = "|".join(re.escape(word) for word in _FILLERS if not re.search(_UNSPACED, word))
_UNSPACED_FILLERS = "|".join(re.escape(word) for word in _FILLERS if re.search(_UNSPACED, word))
_FILLER = re.compile(rf"\b(?:{_SPACED_FILLERS})\b|{_UNSPACED_FILLERS}")
# A header wrapped mid-word has lost its word boundaries, so long fillers are also dropped from its front.
_LEADING_FILLERS = re.compile("(?:" + "|".join(re.escape(word) for word in _FILLERS if len(word) > 2) + ")+")


@lru_cache(maxsize=16_384)
def squeeze(text: str) -> str:
    """Text without case, accents, spaces or punctuation, and with known misreadings put right."""
    return _NOT_WORD.sub("", _folded(text)).translate(_MISREAD)


def _without_fillers(text: str) -> str:
    return squeeze(_FILLER.sub("", _SPACE_IN_A_WORD.sub("", _folded(text))))


def misread_characters(text: str) -> str | None:
    """The text as it should read, if it holds a character known to be a misreading."""
    mended = text.translate(_MISREAD)
    return mended if mended != text else None


class Word(NamedTuple):
    field: str
    languages: tuple[str, ...]


def _spell_out(phrase: str) -> list[str]:
    """Every phrase that `{screw|bolt} {size|}` stands for."""
    choices = [piece.split("|") for piece in re.split("[{}]", phrase)]
    return ["".join(words) for words in product(*choices)]


@cache
def header_index(section: str) -> dict[str, Word]:
    """The phrases of `headers` or of `duty_headers`, squeezed."""
    whole: dict[str, Word] = {}
    shortened: dict[str, Word] = {}
    for file in _FILES:
        language = file.path.stem
        for field, phrases in file.content.get(section, {}).items():
            for phrase in chain.from_iterable(map(_spell_out, phrases)):
                for index, key in ((whole, squeeze(phrase)), (shortened, _without_fillers(phrase))):
                    known = index[key].languages if key in index else ()
                    index[key] = Word(field, known if language in known else (*known, language))
    # "Mounting torque" without its filler must not take the meaning of "torque".
    return {key: word for key, word in shortened.items() if key} | whole


_GROUPS = frozenset(squeeze(group) for phrase in _any_of("groups") for group in _spell_out(phrase))
SYMBOLS: dict[str, str] = _merged("symbols")
SYMBOL_SPELLINGS: dict[str, str] = _merged("symbol_spellings")
SHOCK_LEVELS: dict[str, float] = _merged("shock_levels")


@lru_cache(maxsize=16_384)
def header_word(text: str, section: str = "headers") -> Word | None:
    """What a header phrase means. The whole phrase must be known, but for fillers such as "max."."""
    key, index = squeeze(text), header_index(section)
    front = _LEADING_FILLERS.match(key)
    return index.get(key) or index.get(_without_fillers(text)) or index.get(key[front.end() if front else 0 :])


def is_group(text: str) -> bool:
    """Whether a header, such as "Dimensions", leaves the meaning of a column to what stands below it."""
    return squeeze(text) in _GROUPS


CONDITION_WORDS = {
    squeeze(phrase): name
    for file in _FILES
    for name, phrases in file.content.get("conditions", {}).items()
    for phrase in chain.from_iterable(map(_spell_out, phrases))
}
_CHOICES = {
    (kind, squeeze(phrase)): name
    for file in _FILES
    for kind, names in file.content.get("choices", {}).items()
    for name, phrases in names.items()
    for phrase in chain.from_iterable(map(_spell_out, phrases))
}


def choice(kind: str, text: str) -> str | None:
    """The English identifier of a phrase such as a load class."""
    return _CHOICES.get((kind, squeeze(text)))


def any_choice(kind: str) -> str:
    """A regular expression for the phrases of a kind of choice in running text, the longest first."""
    tables = (file.content.get("choices", {}).get(kind, {}) for file in _FILES)
    phrases = {each for table in tables for phrase in chain(*table.values()) for each in _spell_out(phrase)}
    return "(?i:" + "|".join(map(re.escape, sorted(phrases, key=lambda phrase: (-len(phrase), phrase)))) + ")"


def term(name: str) -> str:
    """A regular expression for a term in any language."""
    return "(?:" + "|".join(terms(name)) + ")"


def terms(name: str) -> list[str]:
    return [file.content["terms"][name] for file in _FILES if name in file.content.get("terms", {})]


@dataclass(frozen=True)
class NotePattern:
    """How a figure stands in running text: fragments in order, with words between them that are not read."""

    field: str
    fragments: list[str]
    gap: str = ".{1,200}?"
    condition: str = ""
    under: str | None = None


_PIECES = _merged("pieces")


def _note_pattern(fragments: list[str], **settings: str) -> NotePattern:
    """In a fragment, `{torque_unit}` stands for the piece of that name."""
    whole = [PIECE.sub(lambda name: f"(?:{_PIECES[name[1]]})", fragment) for fragment in fragments]
    return NotePattern(fragments=whole, **settings)


_NOTES = _any_of("notes")
# An edited copy of a bundled file repeats its notes, and each figure must still be read once.
NOTE_PATTERNS = [_note_pattern(**note) for number, note in enumerate(_NOTES) if note not in _NOTES[:number]]
