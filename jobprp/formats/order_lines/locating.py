"""Where each address lands in a warehouse, or why it does not."""

from collections.abc import Collection, Mapping
from typing import Literal, NamedTuple

from jobprp.errors import InputError
from jobprp.formats.addresses import Address, check_one_floor, check_zones
from jobprp.formats.problems import quoted
from jobprp.formats.warehouse import Warehouse
from jobprp.warehouse import Pick
from jobprp.warehouse.codes import Codes, count_label

Problem = Literal["no rack", "outside the layout"]

_ZONE_FIELDS = ("zone", "area", "hall", "building", "warehouse")


class Landing(NamedTuple):
    pick: Pick | None
    problem: Problem | None
    fields: Mapping[str, str]


def codes_serve(addresses: Collection[Address], codes: Codes, prefer_columns: bool) -> bool:
    """Whether to go by the location codes, where a file may have aisle and bay columns too."""
    if not any(address.aisle for address in addresses):
        return True
    whole = (a.code for a in addresses if not a.code.startswith(f"{a.aisle}-{a.bay}"))
    return not prefer_columns and any(map(codes.split, whole))


def land(address: Address, warehouse: Warehouse, by_code: bool) -> Landing:
    codes = warehouse.codes
    fields = codes.split(address.code) if by_code else {"aisle": address.aisle, "bay": address.bay}
    pick = codes.pick(fields["aisle"], fields["bay"]) if fields else None
    if not fields or pick is None or address.code in codes.not_racks:
        return Landing(None, "no rack", {})
    if not (0 <= pick.aisle < warehouse.aisles and 0 <= pick.bay < warehouse.bays):
        return Landing(None, "outside the layout", fields)
    return Landing(pick, None, fields)


def check_landings(
    file: str, landings: Mapping[Address, Landing], first_rows: Mapping[Address, int], codes: Codes
) -> None:
    """Refuse codes that name different places but would land on the same one."""
    racks = [(landings[a].fields, a, row) for a, row in first_rows.items() if landings[a].pick]
    floors = {Address(a.code, floor=fields.get("floor", "")): row for fields, a, row in racks}
    check_one_floor(file, floors)
    for name in _ZONE_FIELDS:
        check_zones(file, ((f"aisle {f['aisle']}", f.get(name, ""), row) for f, _, row in racks))
    for name in ("bay",) if codes.aisle_names else ("aisle", "bay"):
        seen: dict[int, tuple[str, str]] = {}
        for fields, _, row in racks:
            series, number = count_label(fields[name]) or ("", 0)
            first_series, first = seen.setdefault(number, (series, fields[name]))
            if first_series != series:
                raise InputError(
                    f"{file}, row {row}: {quoted(first)} and {quoted(fields[name])} would be the "
                    f"same {name}. Name the aisles in the layout, or change its code pattern."
                )
