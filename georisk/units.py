"""Conversion between the units that users' columns come in."""

import math

from georisk.errors import InputError

G_CM_S2 = 980.665

_LENGTH_M = {"m": 1.0, "km": 1000.0, "cm": 0.01, "mm": 0.001, "inch": 0.0254, "in": 0.0254, "ft": 0.3048}
_FAMILIES = (
    _LENGTH_M,
    {f"{name}/s": size for name, size in _LENGTH_M.items()},
    {"g": G_CM_S2, "%g": G_CM_S2 / 100, "m/s2": 100.0, "cm/s2": 1.0, "gal": 1.0},
    {"kn": 1.0, "n": 0.001, "mn": 1000.0, "kip": 4.4482216},
    {"one": 1.0, "thousand": 1e3, "million": 1e6},  # of the study's currency
    {"deg": 1.0, "rad": math.degrees(1.0)},
)
_SPELLINGS = {"inches": "inch", "feet": "ft", "foot": "ft", "degrees": "deg", "pctg": "%g", "cms": "cm/s"}
_SPELLINGS |= {"μ": "m", "μ.": "m", "χλμ": "km", "χλμ.": "km", "thousands": "thousand", "millions": "million"}


def family(unit: str) -> list[str]:
    """Return the units that can be turned into this one, itself first."""
    others = next(units for units in _FAMILIES if unit in units)
    return [unit, *(name for name in others if name != unit and name.split("/")[0] != "in")]


def factor(given: str, wanted: str) -> float:
    """Return the number that turns a value in ``given`` into one in ``wanted``.

    >>> factor("inch", "cm")
    2.54
    """
    sizes = next(units for units in _FAMILIES if wanted in units)
    name = given.strip().lower().replace("^2", "2").replace("²", "2")
    name = _SPELLINGS.get(name, name)
    if name not in sizes:
        raise InputError(f"The unit {given!r} cannot be turned into {wanted}. Use one of: {', '.join(sizes)}.")
    return sizes[name] / sizes[wanted]
