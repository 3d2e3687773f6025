"""Compiling with numba: the array types of kernels, and their decorators."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numba
import numpy as np
import numpy.ma  # Or numba imports it at its first call, which costs a timed run 10 ms.
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from jobprp.compile_cache import cached_kernel

Ints = Annotated[NDArray[np.int32], types.int32[::1]]
IntRows = Annotated[NDArray[np.int32], types.int32[:, ::1]]
IntGrid = Annotated[NDArray[np.int32], types.int32[:, :, ::1]]
Longs = Annotated[NDArray[np.int64], types.int64[::1]]
LongRows = Annotated[NDArray[np.int64], types.int64[:, ::1]]
Floats = Annotated[NDArray[np.float64], types.float64[::1]]
FloatRows = Annotated[NDArray[np.float64], types.float64[:, ::1]]
ShortRows = Annotated[NDArray[np.uint16], types.uint16[:, ::1]]
Words = Annotated[NDArray[np.uint32], types.uint32[::1]]
WordRows = Annotated[NDArray[np.uint32], types.uint32[:, ::1]]

Function = TypeVar("Function", bound=Callable[..., Any])

_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean, type(None): types.void}


def compiled(function: Function) -> Function:
    """Compile at import, for the annotated types, so that no clock ever counts it.

    It may return a plain tuple, but no named one: numba builds that with Python code, and crashes
    if a signal's handler raises there, as it does on Ctrl-C.
    """
    if hasattr(get_type_hints(function)["return"], "_fields"):
        raise TypeError(f"The kernel {function.__name__} must not return a named tuple.")
    decorator = partial(numba.njit, signature(function), nogil=True, error_model="numpy")
    return cast(Function, cached_kernel(function, decorator))


def helper(function: Function) -> Function:
    """For functions that only compiled code calls, and that allocate no array.

    They count no references, which would cost more than the work in most of them.
    """
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(error_model="numpy", forceinline=True, **options)(function))


def callback(function: Callable[..., Any]) -> Any:
    """Compile at import to a function that compiled code can call by its `address`."""
    return cached_kernel(function, partial(numba.cfunc, signature(function), error_model="numpy"))


def _count_bits(_: Any, word: Any) -> Any:
    return types.int64(types.int64), lambda _c, builder, _s, words: builder.ctpop(words[0])


count_bits = intrinsic(_count_bits)


def signature(function: Callable[..., Any]) -> Any:
    *arguments, result = map(_numba_type, get_type_hints(function, include_extras=True).values())
    return result(*arguments)


def _numba_type(hint: Any) -> Any:
    if get_origin(hint) is Annotated:
        return hint.__metadata__[0]
    if get_origin(hint) is tuple:
        return types.BaseTuple.from_types(list(map(_numba_type, get_args(hint))))
    if hint in _SCALARS:
        return _SCALARS[hint]
    fields = get_type_hints(hint, include_extras=True).values()
    return types.BaseTuple.from_types([_numba_type(field) for field in fields], hint)
