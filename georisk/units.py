"""Conversion between the units that users' columns come in."""

import math
import re

from georisk.errors import InputError

G_CM_S2 = 980.665

_LENGTH_M = {"m": 1.0, "km": 1000.0, "cm": 0.01, "mm": 0.001, "inch": 0.0254, "in": 0.0254, "ft": 0.3048}
_FAMILIES = (
    _LENGTH_M,
    {f"{name}/s": size for name, size in _LENGTH_M.items()},
    {"g": G_CM_S2, "%g": G_CM_S2 / 100, "m/s2": 100.0, "cm/s2": 1.0, "gal": 1.0},
    {"kn": 1.0, "n": 0.001, "mn": 1000.0, "kip": 4.4482216, "t": 9.80665},
    {"one": 1.0, "thousand": 1e3, "million": 1e6},  # of the study's currency
    {"deg": 1.0, "rad": math.degrees(1.0)},
)
_SPELLINGS = {
    "inches": "inch",
    "feet": "ft",
    "foot": "ft",
    "degrees": "deg",
    "pctg": "%g",
    "cms": "cm/s",
    "tf": "t",
    "°": "deg",
    "μοίρες": "deg",
    "μ": "m",
    "μ.": "m",
    "χλμ": "km",
    "χλμ.": "km",
    "thousands": "thousand",
    "millions": "million",
}
MONEY = "one"
IN_BRACKETS = re.compile(r"\s*[(\[]([^)\]]*)[)\]]\s*$")
_MULTIPLES = {"thousand": "k|thousands?|χιλ(ι[αά]δε[σς])?|[x×']?1?000", "million": "mn?|millions?|εκατ(ομμ[υύ]ρια)?"}
_IN_A_TITLE = {
    "thousand": r"\b(thousands|χιλι[αά]δε[σς]|k€|keur)|\bχιλ\.?\s*(€|ευρ)|\b000 ?€",
    "million": r"\b(millions|εκατ\.|εκατομμ|m€|meur)",
}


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


def of_name(column: str, wanted: str) -> str | None:
    """Return the unit that a column's name gives in brackets: ``wanted`` if it gives none, None if an unknown one.

    >>> [of_name(name, "one") for name in ("Αξία (χιλ. €)", "Cost [EUR]", "Cost (2020)", "Cost (€/m²)")]
    ['thousand', 'one', 'one', None]
    """
    stated = found[1].strip() if (found := IN_BRACKETS.search(column)) else ""
    if wanted == MONEY:
        stated = re.sub(r"€|euros?|eur|ευρ[ωώ]|\b(in|σε)\b|[\s.]", "", stated.casefold())
        stated = next((unit for unit, form in _MULTIPLES.items() if re.fullmatch(form, stated)), stated)
    if re.fullmatch(r"[\d.,]*", stated) or not any(wanted in units for units in _FAMILIES):
        return wanted
    try:
        return wanted if factor(stated, wanted) == 1 else stated
    except InputError:
        return None


def of_title(text: str) -> str | None:
    """Return thousand or million, if the rows above a table's names speak of them."""
    return next((unit for unit, form in _IN_A_TITLE.items() if re.search(form, text.casefold())), None)
