"""Writes the binary kernels in test/fixtures through CSPICE, and CSPICE's answers about them.

    $SPICE_PYTHON scripts/oracle/fixtures.py [--out FOLDER] [--seed N] [--epochs N]

One seed gives the same files, but for the unused ends of comment records, which CSPICE leaves uninitialised.
"""
import argparse
import os
import shutil
from pathlib import Path

from answers import Answers
from cases import derived, frames, orbiter, segment_types, solar_system, structure, two_line

FIXTURES = Path(__file__).resolve().parents[2] / "test" / "fixtures"
# These are sources, edited in test/fixtures itself.
TEXT_KERNELS = ["leapseconds.tls", "constants.tpc", "frames.tf", "set.tm"]
START = 820497600.0  # 2026-01-01T00:00:00 TDB


def run(description, add):
    """Reads the options, and saves what `add` writes and asks."""
    parser = argparse.ArgumentParser(description=description.splitlines()[0])
    parser.add_argument("--out", type=Path, default=FIXTURES)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--epochs", type=int, default=2, help="random epochs in each case")
    options = parser.parse_args()

    options.out.mkdir(parents=True, exist_ok=True)
    os.chdir(options.out)
    if not FIXTURES.samefile("."):
        for name in TEXT_KERNELS:
            shutil.copy(FIXTURES / name, name)

    answers = Answers(options.seed, options.epochs)
    add(answers)
    answers.save()


def add_all(answers):
    for cases in (structure, segment_types, solar_system, frames, orbiter, derived, two_line):
        cases.add(answers, START)


if __name__ == "__main__":
    run(__doc__, add_all)
