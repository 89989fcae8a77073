"""Sizes the baffle of smallest-baffle.yaml and checks its RFC margins. docs/python.md says how to run it."""

import tempfile
from pathlib import Path

import baffletrace as bt

SCENE = Path(__file__).with_name("smallest-baffle.yaml")
HEIGHT = "objects.baffle.wall.height"
TARGET_DB = 15


def main() -> None:
    # The knife edge is quick, but blind to the deck and to the baffle's ends.
    rows = bt.sweep(SCENE, {HEIGHT: "55cm:75cm:5cm"}, method="knife-edge").rows
    print("Knife-edge attenuation in dB, the least over the band")
    print(rows.groupby(HEIGHT).baffleAttenuationDb.min(skipna=False).round(2).to_string())

    with tempfile.TemporaryDirectory() as folder:
        sized = Path(folder, "sized.yaml")
        design = bt.optimize(SCENE, {HEIGHT: (0.5, 0.9)}, attenuation_db=TARGET_DB, method="utd", write_scene=sized)
        if not design.met:
            raise SystemExit(f"No baffle gives {TARGET_DB} dB. It is limited by {design.limit}")
        print(f"\nSmallest baffle for {TARGET_DB} dB: {design.values[HEIGHT]} m\n")
        budget = bt.rfc(sized, method="utd")

    print(budget.margins[["receiver", "channel", "marginDb", "status"]].round(2).to_string(index=False))
    print("Every RFC margin is met" if budget.passed else "An RFC margin is NOT met")


if __name__ == "__main__":
    main()
