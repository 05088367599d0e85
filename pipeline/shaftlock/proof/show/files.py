"""What `--out` writes."""

from pathlib import Path

from shaftlock.errors import InputError
from shaftlock.proof.proofreading import Proof
from shaftlock.proof.show.redline import render_redline


def write_files(proof: Proof, folder: Path) -> list[Path]:
    """The redline page, and for a PDF its annotated copy, which never has the draft's own name."""
    draft = proof.draft.path
    if folder.resolve() == proof.rulings_path.parent.resolve():
        raise InputError(f"{folder}: the next build would take a proof in this folder for a catalog. Name another.")
    contents = {}
    if draft.suffix.lower() == ".pdf":
        from shaftlock.proof.show.remarks import annotated_draft

        contents[f"{draft.stem}.annotated.pdf"] = annotated_draft(proof)
    contents["redline.html"] = render_redline(proof, next(iter(contents), None)).encode("utf-8", "replace")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name, content in contents.items():
            (folder / name).write_bytes(content)
    except OSError as error:
        raise InputError(f"{error.filename or folder}: cannot be written ({error.strerror or error}).") from error
    return [folder / name for name in reversed(contents)]
