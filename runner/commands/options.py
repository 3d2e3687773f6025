"""Options that several commands share."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, is_dataclass
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer

from jobprp.errors import InputError
from jobprp.formats.problems import ChoiceError, quoted
from jobprp.formats.settings import Setting, Settings, described
from jobprp.formats.source import StrPath
from jobprp.planning.methods import DEFAULT_METHOD

OrderFiles = Annotated[
    list[Path],
    typer.Argument(metavar="FILE...", help="Order lines, Foodmart or single-block files."),
]
StoreOption = Annotated[
    Path | None,
    typer.Option(
        "--store",
        metavar="FILE",
        help="The store of results. By default it is in your data folder.",
    ),
]
SchedulerOption = Annotated[
    str | None,
    typer.Option(
        "--scheduler",
        metavar="ADDRESS",
        help="Run sweeps on this Dask cluster, such as tcp://head-node:8786.",
    ),
]

_WAYS_OUT = {
    "decimal": "--decimal . or --decimal ,",
    "dates": "--dates day-first or --dates month-first",
    "columns": "--column ROLE=HEADER; --preview shows the columns and their roles",
    "layout": "--layout FILE; --propose-layout prints one to start from",
    "size": "--layout FILE, or --aisles A --blocks B",
    "own_trips": "--capacity N or --own-trips",
}
"""Where a setting's flag alone would not answer the question."""
_SHARING_THEIR_TIME = ("what_if", "slot")
"""They make a hundred plans, and a saved time limit is meant for the day's one."""


@dataclass(frozen=True, kw_only=True)
class MethodSettings:
    """The keywords of `jobprp.solve`."""

    method: Annotated[
        str, Setting("Such as exact or savings/s-shape/optimal. Default: search.", "M")
    ] = DEFAULT_METHOD
    time_limit: Annotated[float | None, Setting("Seconds for each file or wave.", "S")] = None
    seed: Annotated[int, Setting("For the search. Default: 0.", "N")] = 0
    threads: Annotated[int | None, Setting("The most cores to use. Default: all.", "N")] = None


@dataclass(frozen=True, kw_only=True)
class WarehouseChoice:
    """The saved warehouse that the other settings start from."""

    warehouse: Annotated[
        str | None, Setting("Take a saved warehouse's layout and settings.", "NAME")
    ] = None
    store: Annotated[
        Path | None, Setting("Where --warehouse is saved. Default: your data folder.", "FILE")
    ] = None


def flag(name: str, metavar: str | None, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text, show_default=False)


def with_settings(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command a flag for each field of its parameters that are settings classes.

    With `def slot(files: OrderFiles, settings: Settings, method: MethodSettings)`, the command has
    the options of `solve`, `--warehouse` among them. A question that it raises is told with the
    flag that answers it. The command must have the argument `files`.
    """
    parameters = inspect.signature(command).parameters.values()
    models: dict[str, Any] = {
        p.name: p.annotation for p in parameters if is_dataclass(p.annotation)
    }

    offered = dict.fromkeys([*models.values(), WarehouseChoice])
    fields = {name: entry for model in offered for name, entry in described(model).items()}

    @wraps(command)
    def run(context: typer.Context, **arguments: Any) -> None:
        values = {name: _value(name, *fields[name], arguments.pop(name)) for name in fields}
        values = {name: value for name, value in values.items() if _is_given(context, name)}
        with _naming_flags(), ExitStack() as stack:
            if "warehouse" in values:
                from runner.commands.saved_warehouse import with_saved

                if command.__name__ in _SHARING_THEIR_TIME:
                    values.setdefault("time_limit", None)
                saved = with_saved(values, arguments["files"])
                values = stack.enter_context(saved)
            elif "store" in values:
                raise InputError("--store is used only with --warehouse.")
            for name, model in models.items():
                arguments[name] = model(**{n: values[n] for n in described(model) if n in values})
            command(**arguments)

    keyword = inspect.Parameter.KEYWORD_ONLY
    flags = [
        inspect.Parameter("context", keyword, annotation=typer.Context),
        *(option for model in offered for option in _flags(model)),
        *(p.replace(kind=keyword) for p in parameters if p.name not in models),
    ]
    vars(run)["__signature__"] = inspect.Signature(flags)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flags}
    return run


def _is_given(context: typer.Context, name: str) -> bool:
    """A flag that repeats its default still overrides a saved value."""
    source = context.get_parameter_source(name)
    return source is not None and source.name != "DEFAULT"


def _flags(model: Any) -> Iterator[inspect.Parameter]:
    defaults = model()
    for name, (kind, setting) in described(model).items():
        typed, default = kind, getattr(defaults, name)
        if get_origin(kind) is Mapping:
            typed, default = list[str] | None, None
        elif kind == StrPath | None:
            typed = Path | None
        names = _flag_name(name, setting)
        if kind in (bool, bool | None):  # A saved warehouse may have it on.
            names += f"/--no-{names.removeprefix('--')}"
        option = flag(names, setting.metavar, setting.help)
        yield inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            default=default,
            annotation=Annotated[typed, option],
        )


def _flag_name(name: str, setting: Setting) -> str:
    return setting.flag or "--" + name.replace("_", "-")


def _value(name: str, kind: Any, setting: Setting, given: Any) -> Any:
    if get_origin(kind) is not Mapping:
        return given
    return _pairs(given or [], get_args(kind)[1], _flag_name(name, setting), setting.metavar)


def _pairs(pairs: Sequence[str], kind: type, name: str, metavar: str | None) -> dict[str, Any]:
    """A repeated flag, such as --column ROLE=HEADER, as a mapping."""
    mapping: dict[str, Any] = {}
    for pair in pairs:
        try:
            key, text = pair.split("=", 1)
            key, value = key.strip().lower(), kind(text)
        except ValueError:
            raise InputError(f"{name} takes {metavar}, not {quoted(pair)}.") from None
        if mapping.setdefault(key, value) != value:
            raise InputError(f"{name} gives {quoted(key)} twice.")
    return mapping


@contextmanager
def _naming_flags() -> Iterator[None]:
    try:
        yield
    except ChoiceError as error:
        way = _WAYS_OUT.get(error.setting)
        if way is None:
            _, setting = described(Settings)[error.setting]
            way = f"{_flag_name(error.setting, setting)} {setting.metavar or ''}".strip()
        raise InputError(f"{error} (Use {way}.)") from None
