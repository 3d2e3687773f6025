"""jobprp fetch: install a published data set."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer


class Published(StrEnum):
    FOODMART = "foodmart"


def fetch(
    data_set: Annotated[Published, typer.Argument(help="The data set to install.")],
    source: Annotated[
        Path | None,
        typer.Option(
            "--from",
            metavar="FOLDER",
            help="Take the files from this folder, packed or unpacked, without downloading.",
        ),
    ] = None,
) -> None:
    """Download the Foodmart orders that the study used, and check their sums."""
    from jobprp.datasets.foodmart import FILES
    from jobprp.datasets.install import ADDRESS, install_foodmart

    if source is None:
        typer.echo(f"Downloading from {ADDRESS}", err=True)
    folder = install_foodmart(source)
    typer.echo(f"Installed {len(FILES)} order files and the product placement in {folder}")
