"""Compiling with numba, and keeping the result on disk.

numba's own cache does not notice a change in another file, and wants to write beside the source.
Ours is in the user's cache folder, under a hash of the module and of the compiled ones it imports.
"""

import atexit
import hashlib
import os
import re
import shutil
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Annotated, Any, TypeVar, cast, get_origin, get_type_hints

import numba
import numpy as np
import numpy.ma  # Or numba imports it at its first call, which costs a timed run 10 ms.
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray
from platformdirs import user_cache_path

Ints = Annotated[NDArray[np.int32], types.int32[::1]]
IntRows = Annotated[NDArray[np.int32], types.int32[:, ::1]]
IntGrid = Annotated[NDArray[np.int32], types.int32[:, :, ::1]]
Longs = Annotated[NDArray[np.int64], types.int64[::1]]
LongRows = Annotated[NDArray[np.int64], types.int64[:, ::1]]
Floats = Annotated[NDArray[np.float64], types.float64[::1]]
FloatRows = Annotated[NDArray[np.float64], types.float64[:, ::1]]
Words = Annotated[NDArray[np.uint32], types.uint32[::1]]
WordRows = Annotated[NDArray[np.uint32], types.uint32[:, ::1]]

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parent
_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean, type(None): types.void}


def compiled(function: Function) -> Function:
    """Compile at import, for the annotated types, so that no clock ever counts it."""
    with _cached(function):
        compile_ = numba.njit(signature(function), cache=True, nogil=True, error_model="numpy")
        return cast(Function, compile_(function))


def helper(function: Function) -> Function:
    """For functions that only compiled code calls, and that allocate no array.

    They count no references, which would cost more than the work in most of them.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(error_model="numpy", forceinline=True, **options)(function))


def callback(function: Callable[..., Any]) -> Any:
    """Compile at import to a function that compiled code can call by its `address`."""
    with _cached(function):
        return numba.cfunc(signature(function), cache=True, error_model="numpy")(function)


def _count_bits(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _c, builder, _s, words: builder.ctpop(words[0])


count_bits = intrinsic(_count_bits)


def signature(function: Callable[..., Any]) -> Any:
    *arguments, result = map(_numba_type, get_type_hints(function, include_extras=True).values())
    return result(*arguments)


def cache_folder(module: str) -> Path:
    """Where to keep what is computed from this module's source."""
    sources = sorted(_sources(module, set()))
    digest = hashlib.sha256("".join(map(_read, sources)).encode()).hexdigest()[:16]
    return _cache_root() / f"{module.rpartition('.')[2]}-{digest}"


def _numba_type(hint: Any) -> Any:
    if get_origin(hint) is Annotated:
        return hint.__metadata__[0]
    if hint in _SCALARS:
        return _SCALARS[hint]
    fields = get_type_hints(hint, include_extras=True).values()
    return types.BaseTuple.from_types([_numba_type(field) for field in fields], hint)


@contextmanager
def _cached(function: Callable[..., Any]) -> Iterator[None]:
    # Put back afterwards: the setting is shared with the program's other numba code.
    before = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(cache_folder(function.__module__))
    try:
        yield
    finally:
        numba.config.CACHE_DIR = before


@cache
def _read(module: str) -> str:
    path = _PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    return path.read_text(encoding="utf-8") if path.exists() else ""


def _sources(module: str, seen: set[str]) -> set[str]:
    seen.add(module)
    for imported in re.findall(r"^from (jobprp\.\S+) import", _read(module), re.MULTILINE):
        # Plain Python modules lend compiled code nothing but constants, such as MAX_TOUR.
        if imported not in seen and re.search(r"numba|compiling|^[A-Z_]+ =", _read(imported), re.M):
            _sources(imported, seen)
    return seen


@cache
def _cache_root() -> Path:
    root = Path(os.environ.get("JOBPRP_CACHE") or user_cache_path("jobprp", appauthor=False))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:  # No writable cache: compile anew in each process.
        root = Path(tempfile.mkdtemp(prefix="jobprp-"))
        atexit.register(shutil.rmtree, root, ignore_errors=True)
    return root
