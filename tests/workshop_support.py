"""Runs the workshop's commands on files written from keys."""

import io
import json

import pandas as pd

from tests.support import ROOT, cli

EXAMPLES = ROOT / "docs/examples/workshop"


def _value(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(k)} = {_value(v)}" for k, v in value.items() if v is not None) + "}"
    return "[" + ", ".join(map(_value, value)) + "]" if isinstance(value, list) else json.dumps(value)


def toml(path, keys):
    path.write_text("".join(f"{key} = {_value(value)}\n" for key, value in keys.items() if value is not None))
    return path


def fitted(*arguments):
    """Return the printed curves and the warnings."""
    result = cli("fit", *arguments)
    assert result.exit_code == 0, result.stderr
    return pd.read_csv(io.StringIO(result.stdout)), result.stderr


def refused(*arguments):
    result = cli(*arguments)
    assert result.exit_code == 2, result.output
    return result.stderr
