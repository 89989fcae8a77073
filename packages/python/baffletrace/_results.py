"""What each command returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pandas as pd

from ._call import Document
from ._errors import BaffletraceWarning
from ._frames import Record, frame_of

_LINK = ["transmitter", "receiver", "frequencyHz"]
_LINK_LEVELS = [
    *["couplingDb", "couplingWithoutBafflesDb", "baffleAttenuationDb", "powerSumDb", "inPhaseBoundDb", "freeSpaceDb"],
    *["s21Re", "s21Im", "knifeEdgeAttenuationDb", "pathCount", "doubts"],
]
_FIELD_LEVELS = ["levelDbmVm", "baffleAttenuationDb", "powerSumDbmVm", "inPhaseBoundDbmVm"]
_COMPONENTS = ["ExRe", "ExIm", "EyRe", "EyIm", "EzRe", "EzIm"]
_LIMIT = ["kind", "receiver", "channel"]
_VERDICT = [
    *["level", "limit", "unit", "marginDb", "requiredMarginDb", "shortfallDb", "marginWithoutBafflesDb"],
    *["status", "pass", "mode", "dominantTransmitter", "dominantEmission", "flags"],
]


@dataclass(frozen=True, eq=False)
class _Result:
    #: All that the command prints with `--json`.
    document: Document = field(repr=False)

    @cached_property
    def warnings(self) -> list[BaffletraceWarning]:
        return [BaffletraceWarning(warning["code"], warning["message"]) for warning in self.document["warnings"]]


class RunResult(_Result):
    @cached_property
    def links(self) -> pd.DataFrame:
        """A row for each transmitter, receiver and frequency."""
        rows = (
            {
                **link,
                **dict(zip(["s21Re", "s21Im"], link["s21"] or (), strict=False)),
                "knifeEdgeAttenuationDb": (link["knifeEdge"] or {}).get("baffleAttenuationDb"),
                "doubts": " ".join(link["trust"]["doubts"]) or None,
            }
            for link in self.document["links"]
        )
        return frame_of(rows, _LINK + _LINK_LEVELS)

    @cached_property
    def paths(self) -> pd.DataFrame:
        """The strongest paths of each link."""
        rows = ({**link, **path} for link in self.document["links"] for path in link["paths"])
        return frame_of(rows, [*_LINK, "kind", "lengthM", "levelDb", "objects", "points", "parts"])

    @cached_property
    def fields(self) -> pd.DataFrame:
        """A row for each transmitter, probe, frequency and point."""
        rows = (
            {
                **probed,
                **dict(zip("xyz", point, strict=True)),
                **{level: probed[level][i] for level in _FIELD_LEVELS},
                **dict(zip(_COMPONENTS, probed["e"][i] or (), strict=False)),
            }
            for probed in self.document["fields"]
            for i, point in enumerate(probed["points"])
        )
        return frame_of(rows, ["transmitter", "probe", "frequencyHz", *"xyz", *_FIELD_LEVELS, *_COMPONENTS])


class RfcResult(_Result):
    @property
    def passed(self) -> bool:
        """Whether every limit passes. One whose level is unknown does not."""
        return self.document["pass"] is True

    @cached_property
    def margins(self) -> pd.DataFrame:
        """A row for each channel, blocking limit and field limit. Test `pass`, and not `marginDb`."""
        rows = (
            {
                **limit,
                "dominantTransmitter": (limit["dominant"] or {}).get("transmitter"),
                "dominantEmission": (limit["dominant"] or {}).get("emission"),
                "flags": " ".join(dict.fromkeys(flag["code"] for flag in limit["flags"])) or None,
            }
            for limit in self._limits()
        )
        return frame_of(rows, _LIMIT + _VERDICT)

    @cached_property
    def contributions(self) -> pd.DataFrame:
        """A row for each emission that reaches a limit in its worst mode."""
        rows = ({**limit, **part, "kind": limit["kind"]} for limit in self._limits() for part in limit["contributions"])
        levels = ["frequencyHz", "level", "unit", "marginDb", "share", "couplingDb"]
        return frame_of(rows, [*_LIMIT, "transmitter", "emission", *levels])

    def _limits(self) -> list[Record]:
        return [
            *({**limit, "kind": "channel"} for limit in self.document["margins"]),
            *({**limit, "kind": "blocking"} for limit in self.document["blocking"]),
            *({**limit, "kind": "field", "receiver": limit["equipment"]} for limit in self.document["fieldLimits"]),
        ]


@dataclass(frozen=True, eq=False)
class SweepResult(_Result):
    #: A row for each point and link, or each point and limit.
    rows: pd.DataFrame

    @property
    def passed(self) -> bool | None:
        """Whether every margin passes at every point. None for a sweep of links."""
        passed = self.document["passedPoints"]
        return None if passed is None else bool(passed == self.document["points"])

    @cached_property
    def percentiles(self) -> pd.DataFrame:
        """Of the tolerance samples. Empty where there are none."""
        return frame_of(self.document["percentiles"])


class OptimizeResult(_Result):
    @property
    def met(self) -> bool:
        """Whether the target is met and the cones are clear, throughout the tolerance."""
        return self.document["met"] is True

    @property
    def values(self) -> dict[str, float]:
        """The answer for each path, or else the best design that was found."""
        return {path: float(value) for path, value in self.document["values"].items()}

    @property
    def limit(self) -> dict[str, Any]:
        """The link or RFC limit with the least margin, and its strongest path."""
        return dict(self.document["limit"])

    @cached_property
    def history(self) -> pd.DataFrame:
        """A row for each design that was tried."""
        rows = ({**tried, **tried["values"]} for tried in self.document["history"])
        return frame_of(rows, [*self.values, "status", "areaM2", "marginDb", "clearanceDeg"])
