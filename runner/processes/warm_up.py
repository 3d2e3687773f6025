"""Compiles the solvers in the background, so that a server's first plan need not wait as long."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from jobprp.errors import InputError
from runner.processes.child import ChildProcess, ProcessDiedError


@contextmanager
def compiling_in_background() -> Iterator[None]:
    """Fill the compile cache from a child process, which ends with this block at the latest.

    A plan that needs a piece meanwhile waits for it, or compiles it first.
    """
    child = ChildProcess()

    def wait() -> None:
        with child, suppress(ProcessDiedError):
            list(child.stream(_compile_all))

    waiter = threading.Thread(target=wait, name="jobprp-warm-up", daemon=True)
    waiter.start()
    try:
        yield
    finally:
        child.kill()
        waiter.join()


def _compile_all() -> Iterator[str]:
    """In the child: each method's name once it is ready, the default first.

    Last comes what the default needs for other halls and for pickers.
    """
    from jobprp.planning.methods import DEFAULT_METHOD, method_names, parse_method
    from jobprp.planning.solver import prepare, solve
    from jobprp.warehouse import Instance, Layout, Order, Pick

    instance = Instance(Layout.regular(aisles=2, blocks=2, bays=4), [Order("A", [Pick(0, 0)])])
    for name in (DEFAULT_METHOD, *method_names()):
        with suppress(InputError):  # Such as a router whose library is not installed.
            prepare(parse_method(name), instance)
            yield name
    one_way = Layout.regular(aisles=2, blocks=1, bays=4, one_way="alternating")
    orders = [Order(name, [Pick(0, 0)], due=0) for name in "AB"]
    solve(Instance(one_way, orders, capacity=1, pickers=1), threads=1)
    yield DEFAULT_METHOD
