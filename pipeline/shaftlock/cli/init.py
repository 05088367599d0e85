"""`shaftlock init`."""

from pathlib import Path
from typing import Annotated

import typer

from shaftlock.display.terminal import shown


def init(
    folder: Annotated[Path, typer.Argument(metavar="[DIR]", help="Where raw/ and schemas/ go.")] = Path(),
    empty: Annotated[bool, typer.Option("--empty", help="Leave out the bundled catalogs.")] = False,
) -> None:
    """Set up a folder for your own catalogs. No file is overwritten."""
    from shaftlock.build.new_folder import set_up

    for path, is_new in set_up(folder, empty=empty).items():
        print(shown(f"  {'made' if is_new else 'kept'}  {path}"))
    where = "" if folder == Path() else f" in {folder}"
    print(shown(f"Put your catalogs in {folder / 'raw'}, then run `shaftlock build`{where}."))
