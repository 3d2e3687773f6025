"""Install the Foodmart files, all or none. They state no licence, so jobprp does not ship them."""

import hashlib
import io
import tarfile
import tempfile
from http.client import HTTPException
from pathlib import Path, PurePosixPath
from urllib.request import urlopen

from jobprp.datasets import foodmart
from jobprp.datasets.foodmart import FILES, PLACEMENT
from jobprp.errors import InputError

ADDRESS = "https://homepages.dcc.ufmg.br/~arbex/orderpicking/"
SUMS = {
    "orders.tar.gz": "5f7b973e521a5da953473f4547fd0280a05d8fbbb7c0fee601ac48c34d6a28fb",
    "largeInstances.tar.gz": "6bf4b85a5f34714190496e8073a73510396eafc58874377f6ea5d853f23f0de7",
    f"{PLACEMENT}.txt": "f4abc1bf366ed25232aa3e0142cb95f31ef2489a5aa3582f2f3d937278d28168",
}
UNPACKED_SUM = "8ac42d99c2c5763fd4255dae38b74e5ff51561830289003f3d08c03359dcc372"
"""Of all the files' words, so that a copy with other line ends passes too."""
MAX_BYTES = 16 * 2**20
_TIMEOUT = 30
_WANTED = (PLACEMENT, *FILES)


def install_foodmart(source: Path | None = None) -> Path:
    """Download the files, or take them from a folder, packed or not. Give where they now are."""
    if source is None:
        files = _unpack({name: _download(name) for name in SUMS})
    else:
        files = _from_folder(source)
    target = foodmart.folder()
    try:
        _write(target, files)
    except OSError as error:
        raise InputError(
            f"Cannot write {target}: {error.strerror}. JOBPRP_DATA can name another folder."
        ) from None
    return target


def _download(name: str) -> bytes:
    try:
        with urlopen(ADDRESS + name, timeout=_TIMEOUT) as response:
            return bytes(response.read(MAX_BYTES))
    except (OSError, HTTPException) as error:
        raise InputError(
            f"Could not download {ADDRESS}{name}: {getattr(error, 'reason', error)}. "
            f"If you can get {', '.join(SUMS)} another way, put them in a folder and run: "
            "jobprp fetch foodmart --from FOLDER"
        ) from None


def _from_folder(source: Path) -> dict[str, bytes]:
    if not source.is_dir():
        raise InputError(f"{source} is not a folder.")
    # The deepest first, so that of two files with one name the one nearest the top counts.
    found = (path for level in ("*/*/*", "*/*", "*") for path in sorted(source.glob(level)))
    paths = {path.name.removesuffix(".txt"): path for path in found if path.is_file()}
    downloads = {name: paths.get(name.removesuffix(".txt")) for name in SUMS}
    if all(downloads.values()):
        return _unpack({name: _read(path) for name, path in downloads.items() if path})

    missing = [name for name in _WANTED if name not in paths]
    if missing:
        absent = ", ".join(name for name, path in downloads.items() if not path)
        raise InputError(
            f"{source} holds neither all the downloads (it lacks {absent}) nor all the unpacked "
            f"files (it lacks {len(missing)} of {len(_WANTED)}, first {missing[0]})."
        )
    files = {name: _read(paths[name]) for name in _WANTED}
    words = b"\n".join(b" ".join(content.split()) for content in files.values())
    _check_sum(f"The unpacked copy in {source}", words, UNPACKED_SUM)
    return files


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(MAX_BYTES)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None


def _check_sum(subject: str, content: bytes, expected: str) -> None:
    actual = hashlib.sha256(content).hexdigest()
    if actual != expected:
        raise InputError(
            f"{subject} is not what was published: its SHA-256 is {actual}, not {expected}. "
            "Nothing was installed."
        )


def _unpack(downloads: dict[str, bytes]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for name, content in downloads.items():
        _check_sum(name, content, SUMS[name])
        files |= _entries(name, content) if name.endswith(".tar.gz") else {PLACEMENT: content}
    missing = [name for name in _WANTED if name not in files]
    if missing:
        raise InputError(f"The archives lack {missing[0]}. Nothing was installed.")
    return files


def _entries(name: str, content: bytes) -> dict[str, bytes]:
    """The order files of an archive. They are read in memory, so no entry chooses a path."""
    files = {}
    with tarfile.open(fileobj=io.BytesIO(content)) as archive:
        for entry in archive:
            path = PurePosixPath(entry.name.replace("\\", "/"))
            if path.is_absolute() or ".." in path.parts or not (entry.isfile() or entry.isdir()):
                raise InputError(
                    f"{name}: the entry {entry.name!r} leaves its folder or is no plain file. "
                    "Nothing was installed."
                )
            stem = path.name.removesuffix(".txt")
            if stem in FILES and (file := archive.extractfile(entry)):
                files[stem] = file.read(MAX_BYTES)
    return files


def _write(target: Path, files: dict[str, bytes]) -> None:
    """Write beside the target, then rename, so that a failure leaves what was there."""
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".foodmart-", dir=target.parent) as scratch:
        staged = Path(scratch, "new")
        for name, content in files.items():
            path = staged / foodmart.relative_path(name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        if not target.exists():
            staged.rename(target)
            return
        # The folder may hold the user's own files too, so only ours are replaced. The placement
        # marks the set as installed, so it goes last.
        for name in reversed(_WANTED):
            path = foodmart.relative_path(name)
            (target / path).parent.mkdir(exist_ok=True)
            (staged / path).replace(target / path)
