"""The plans for a choice: from the store where it has them, else solved in the background."""

from dataclasses import dataclass, field, replace

from jobprp.dashboard.comparer import Job, PlanRequest
from jobprp.dashboard.pages.routes.choice import Choice, instance_of
from jobprp.dashboard.services import Services
from jobprp.datasets import data_set_of
from jobprp.errors import InputError
from jobprp.planning.methods import parse_method
from jobprp.store.packing import pack
from jobprp.store.runs import find_run
from jobprp.store.store import Store
from jobprp.warehouse import Instance
from jobprp.warehouse.plan import Plan

USUAL_LIMIT = 2.0
"""Seconds, for a plan that is not stored."""
_EARLIER = "An earlier version of this method made this plan. It may find a shorter one now."
_READ_ONLY = (
    "It is not among the stored runs, and this dashboard is read-only, so it solves nothing."
)


@dataclass
class Drawing:
    instance: Instance
    methods: list[str]
    synthetic: bool
    stored: dict[str, Plan | str] = field(default_factory=dict)
    job: Job | None = None
    """Solves the methods that are not stored, in their order."""
    window: tuple[int, int] = (1280, 900)

    @property
    def weight(self) -> float:
        return 1

    @property
    def missing(self) -> list[str]:
        return [name for name in dict.fromkeys(self.methods) if name not in self.stored]

    def outcomes(self) -> list[Plan | str]:
        """For each method, its plan or the reason why there is none."""
        outcomes = self.job.progress().outcomes if self.job else ()
        solved = [outcome for outcome in outcomes if isinstance(outcome, Plan | str)]
        known = self.stored | dict(zip(self.missing, solved, strict=False))
        return [known.get(name, "Cancelled." if self.job else _READ_ONLY) for name in self.methods]

    def cancel(self) -> None:
        if self.job:
            self.job.cancel()


def start_drawing(choice: Choice, services: Services) -> Drawing:
    source = data_set_of(choice.file)
    instance = instance_of(choice, services.store)
    drawing = Drawing(instance, choice.methods, synthetic=bool(source and source.synthetic))
    for method in drawing.missing:
        outcome = _stored(services.store, drawing.instance, method, choice)
        if outcome is not None:
            drawing.stored[method] = outcome
    if drawing.missing and services.comparer and not services.read_only:
        limit = USUAL_LIMIT if choice.limit is None else choice.limit
        requests = [PlanRequest(drawing.instance, method, limit) for method in drawing.missing]
        drawing.job = services.comparer.start(requests)
    return drawing


def _stored(store: Store, instance: Instance, method: str, choice: Choice) -> Plan | str | None:
    """The run that the page was opened for, else the shortest like it. Its walks are made anew."""
    limit = choice.limit if parse_method(method).anytime else None
    run = find_run(store, pack(instance).id, method, limit, choice.run)
    if run is None:
        return None
    try:
        plan = run.plan(instance)
    except InputError as error:
        return str(error)
    return plan if run.current else replace(plan, notes=(_EARLIER, *plan.notes))
