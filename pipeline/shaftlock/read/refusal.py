"""How a reader says that it cannot go on."""


class RefusalError(Exception):
    """A cause and its place. Readers see only content, so `read_document` adds the file's name."""

    def __init__(self, cause: str, place: str | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.place = place


def check_limit(count: int, limit: int, things: str, place: str | None = None) -> None:
    """Refuse a count beyond its limit."""
    if count > limit:
        raise RefusalError(f"{count:,} {things}, where the limit is {limit:,}.", place)
