"""A large value that one step leaves for a later one."""

import pickle
import tempfile
from pathlib import Path
from typing import Any, Generic, TypeVar

Content = TypeVar("Content")


class Parcel(Generic[Content]):
    """Between processes it goes by way of a scratch file, so that one which only hands it on need not hold it."""

    def __init__(self, content: Content, scratch: Path) -> None:
        self._content: Content | Path = content
        self._scratch = scratch

    def open(self) -> Content:
        content: Content = (
            pickle.loads(self._content.read_bytes()) if isinstance(self._content, Path) else self._content
        )
        return content

    def __reduce__(self) -> tuple[Any, ...]:
        if not isinstance(self._content, Path):
            with tempfile.NamedTemporaryFile(dir=self._scratch, delete=False) as file:
                pickle.dump(self._content, file, pickle.HIGHEST_PROTOCOL)
            self._content = Path(file.name)
        return Parcel, (self._content, self._scratch)
