"""What makes a command's figures less sure than they look."""

from jobprp.formats import Reading, Settings
from jobprp.output.wording import GUESSED_LENGTHS, mixed_days
from runner.commands.options import WarehouseChoice


def doubts(reading: Reading, saved: WarehouseChoice, settings: Settings) -> list[str]:
    found = []
    if saved.warehouse is not None:
        from runner.commands.saved_warehouse import has_guessed_lengths  # It loads the store.

        found += [GUESSED_LENGTHS] * has_guessed_lengths(saved.warehouse, saved.store, settings)
    if reading.mixed_column:
        found.append(f"{mixed_days(reading.mixed_column)} Use --waves to plan them apart.")
    return found
