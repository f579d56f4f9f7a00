"""Options that several commands share."""

from enum import StrEnum
from typing import Annotated

import typer


class Progress(StrEnum):
    bar = "bar"
    json = "json"


Overwrite = Annotated[bool, typer.Option("--overwrite", help="Replace what an earlier run wrote there.")]
Display = Annotated[Progress, typer.Option(help="With json, standard output is one JSON object a line.")]
