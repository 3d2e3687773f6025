"""The Foodmart files of Valle, Beasley and da Cunha (2017): their names and their folder."""

import os
from pathlib import Path

from platformdirs import user_data_path

from jobprp.errors import InputError

PLACEMENT = "productsDB_1560_locations"
FILES = (
    *(f"instances_d{days}_ord{orders}" for days in (5, 10, 20) for orders in (*range(5, 51), 75)),
    *(f"instances_ord{orders}_fsd10" for orders in (50, 100, 200, 500, 1000, 2000, 5000)),
)


def folder() -> Path:
    """In the user's data folder, or in the one that JOBPRP_DATA names."""
    moved = os.environ.get("JOBPRP_DATA")
    base = Path(moved).expanduser() if moved else user_data_path("jobprp", appauthor=False)
    return base / "foodmart"


def relative_path(name: str) -> Path:
    if name == PLACEMENT:
        return Path(name)
    return Path("large" if "_fsd" in name else "orders", name)


def is_installed() -> bool:
    return (folder() / PLACEMENT).is_file()


def read(name: str) -> bytes:
    path = folder() / relative_path(name)
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(
            f"{path}: {error.strerror}. To install the files again: jobprp fetch foodmart"
        ) from None
