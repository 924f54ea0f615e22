"""The sample kernel, and orbiter.bsp: a smooth spacecraft about Mars that needs the sample to reach the Sun."""
import os
from pathlib import Path

import spiceypy as sp
from answers import new_kernel
from sample import SAMPLE
from spk_writers import write_spk
from trajectories import DAY, Orbit

ORBITER, GM_MARS = -999, 42828.375214
# The first two arcs meet; a gap of two days follows them.
ARCS = [(0, 7), (7, 14), (16, 31)]
STATES_A_DAY = 16


def add(answers, start):
    orbit = Orbit(answers.rng, start, 2e4, GM_MARS, noise=0)
    with new_kernel("orbiter.bsp", ["A made-up Mars orbiter. Load it with a planetary ephemeris."]) as handle:
        for k, (a, b) in enumerate(ARCS):
            write_spk(handle, answers.rng, 13, ORBITER, 499, start + a * DAY, start + b * DAY, (b - a) * STATES_A_DAY + 1,
                      name=f"orbiter arc {k + 1}", orbit=orbit, degree=11)

    sample = Path(os.path.relpath(SAMPLE)).as_posix()
    answers.structure(sample)
    with answers.loaded(sample):
        new_year = sp.str2et("2026-01-01 00:00:00 UTC")
        whole_span = answers.probes(*sp.wnfetd(sp.spkcov(sample, 301), 0))
        for target in ("MARS", "MOON", "JUPITER BARYCENTER"):
            answers.states("sample", f"{target} from EARTH", target, "EARTH", [new_year, *whole_span], subject="DE421, chained")
        answers.states("sample", "MARS from EARTH, apparent", "MARS", "EARTH", [new_year], "ECLIPJ2000", "LT+S", 1e-5, 1e-12)

    epochs = [t for a, b in ARCS for t in answers.probes(start + a * DAY, start + b * DAY)]
    with answers.loaded("orbiter.bsp"):
        answers.coverage(ORBITER)
        answers.states("sample", "the orbiter from MARS", ORBITER, "MARS", epochs)
        answers.refusal("an orbiter from the Sun, without planets", "no-coverage", ORBITER, "SUN", start + DAY)
    with answers.loaded(sample, "orbiter.bsp"):
        answers.states("sample", "the orbiter from SUN", ORBITER, "SUN", epochs)
        answers.refusal("an orbiter in its gap", "no-coverage", ORBITER, "SUN", start + 15 * DAY, mentions=["-999"])
