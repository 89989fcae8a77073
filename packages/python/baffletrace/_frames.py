"""From the program's records to frames, whose columns keep the program's names."""

from __future__ import annotations

import csv
import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

Record = Mapping[str, Any]

#: Columns of text. A cell of CSV does not say what it is, and nor does a column in which nothing is known.
_TEXT = frozenset(
    {"transmitter", "receiver", "probe", "channel", "kind", "unit", "status", "mode", "emission", "quantity"}
    | {"strongestPath", "dominantTransmitter", "dominantEmission", "dominantPath"}
    | {"doubts", "flags", "warnings", "messages", "error"}
)


def frame_of(records: Iterable[Record], columns: Sequence[str] | None = None) -> pd.DataFrame:
    """An unknown number is NaN and unknown text is NA. By default the columns are the first record's keys."""
    rows = list(records)
    names = columns or list(rows[0] if rows else ())
    return pd.DataFrame({name: _column_of(name, [row.get(name) for row in rows]) for name in names})


def _column_of(name: str, values: list[Any]) -> pd.Series[Any]:
    kinds = {type(value) for value in values} - {type(None)}
    if name in _TEXT or kinds == {str}:
        return pd.Series(values, dtype="string")
    if name == "pass":
        return pd.Series([value is True for value in values], dtype="bool")
    if name in ("point", "sample", "row", "rows", "version", "checksum", "pathCount") and None not in values:
        return pd.Series(values, dtype="int64")
    return pd.Series(values, dtype="float64" if kinds <= {int, float} else "object")


def sweep_rows(file: Path) -> pd.DataFrame:
    """The rows of a finished sweep, the same from CSV as from JSON Lines."""
    with file.open(encoding="utf-8", newline="") as lines:
        if file.suffix.lower() != ".csv":
            return frame_of(json.loads(line) for line in lines)
        # The program puts an apostrophe before text that a spreadsheet would misread.
        header, *rows = ([cell.removeprefix("'") for cell in row] for row in csv.reader(lines))
    return frame_of({name: _cell_value(name, cell) for name, cell in zip(header, row, strict=True)} for row in rows)


def _cell_value(name: str, cell: str) -> Any:
    if cell == "":
        return None
    return cell if name in _TEXT else json.loads(cell)
