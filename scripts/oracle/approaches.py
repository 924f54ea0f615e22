"""Writes test/fixtures/cruise.bsp, and the extremes of range that CSPICE's gfdist finds in it and in the sample.

    $SPICE_PYTHON scripts/oracle/approaches.py
"""
import json
import math
import os

import numpy as np
import spiceypy as sp
from answers import new_kernel
from fixtures import FIXTURES, START
from sample import SAMPLE
from trajectories import DAY, GM_EARTH

YEAR = 365.25 * DAY
STOP = START + 10 * YEAR
ENCOUNTER = START + 1234.567 * DAY
GM_SUN, GM_PLANET = 1.32712440041e11, 42828.375214
PLANET, CRUISER, DODGER = 2000001, -501, -502
SLOW_ORBITER, LOW_ORBITER, ETERNAL_CIRCLE, SITE, COMET, FITTED_CIRCLE = -503, -504, -505, -506, -507, -508


def write_states(handle, body, name, epochs, state):
    sp.spkw13(handle, body, 10, "J2000", START, STOP, name, 7, len(epochs), np.array([state(t) for t in epochs]), epochs)


def write_ellipse(handle, body, name, period, eccentricity, start=START, stop=STOP, center=399, gm=GM_EARTH):
    """At periapsis at START."""
    motion = 2 * math.pi / period
    elements = [(gm / motion**2) ** (1 / 3), 0, eccentricity, 0, 0.2, 0.1, 0, motion, 0]
    sp.spkw17(handle, body, center, "J2000", start, stop, name, START, elements, -math.pi / 2, math.pi / 2)


def write_cruise():
    def planet(et):
        return sp.conics([2.1e8, 0.09, 0.03, 0.8, 5.0, 0.3, START, GM_SUN], et)

    def cruiser(et):
        return planet(et) + sp.conics([4000, 4.0, 0.5, 1.0, 2.0, 0, ENCOUNTER, GM_PLANET], et)

    def dodger(et):
        """A straight line but for one hour, after which nothing shows that it ever left it."""
        x = (et - ENCOUNTER) / 600
        offset = 3000 * math.exp(-x * x)
        return [1e9, 10 * (et - ENCOUNTER), offset, 0, 10, -2 * x * offset / 600]

    offsets = 120 * np.sinh(np.arange(1, 70) * 0.15) / 0.15
    offsets = offsets[offsets < 30 * DAY]
    far = np.linspace(START, STOP, 62)
    epochs = np.sort([*far[abs(far - ENCOUNTER) > 40 * DAY], *(ENCOUNTER - offsets), ENCOUNTER, *(ENCOUNTER + offsets)])
    with new_kernel("cruise.bsp", ["Made-up motion over ten years, to be sampled."]) as handle:
        sp.spkw05(handle, PLANET, 10, "J2000", START, STOP, "planet", GM_SUN, 1, [planet(START)], [START])
        write_states(handle, CRUISER, "cruise with a flyby", epochs, cruiser)
        write_states(handle, DODGER, "line with a detour", epochs, dodger)
        write_ellipse(handle, SLOW_ORBITER, "160 orbits", 10 * YEAR / 160, 0.3)
        write_ellipse(handle, LOW_ORBITER, "40,000 orbits", 10 * YEAR / 40000, 0.1, center=PLANET, gm=GM_PLANET)
        write_ellipse(handle, ETERNAL_CIRCLE, "a circle for all time", DAY, 0, -1e30, 1e30)
        sp.spkw08(handle, SITE, 399, "IAU_EARTH", START, STOP, "site", 1, 2, [[4e3, 3e3, 3.9e3, 0, 0, 0]] * 2, START, STOP - START)
        circle = [sp.conics([7000, 0, 0.9, 1.0, 0, 0, 0, GM_EARTH], 120.0 * k) for k in range(30)]
        sp.spkw12(handle, FITTED_CIRCLE, 399, "J2000", START, START + 3480, "a fitted circle", 7, 30, circle, START, 120.0)
        axis = (GM_SUN * (2.5 * YEAR / (2 * math.pi)) ** 2) ** (1 / 3)
        perihelion = sp.conics([0.001 * axis, 0.999, 0.4, 1.0, 2.0, 0, START, GM_SUN], START)
        sp.spkw05(handle, COMET, 10, "J2000", START, STOP, "four narrow orbits", GM_SUN, 1, [perihelion], [START])


def extremes(target, observer, span, step, correction="NONE"):
    window, found = sp.cell_double(2), []
    sp.wninsd(*span, window)
    for kind, relation in [("closest", "LOCMIN"), ("farthest", "LOCMAX")]:
        result = sp.cell_double(2000)
        sp.gfdist(str(target), correction, str(observer), relation, 0, 0, step, 1000, window, result)
        for et in list(result)[::2]:
            found.append({"kind": kind, "et": et, "range": sp.vnorm(sp.spkezp(target, et, "J2000", correction, observer)[0])})
    query = {"target": target, "observer": observer, "correction": correction}
    return {"query": query, "span": span, "approaches": sorted(found, key=lambda each: each["et"])}


def main():
    os.chdir(FIXTURES)
    write_cruise()
    for kernel in (str(SAMPLE), "orbiter.bsp", "cruise.bsp"):
        sp.furnsh(kernel)
    cases = {
        "the Moon over a year": extremes(301, 399, [START, START + YEAR], DAY),
        "Mars as seen from the Earth": extremes(499, 399, [START - YEAR, START + 2 * YEAR], DAY, "CN"),
        "a Mars orbiter from the Earth": extremes(-999, 399, [START, START + 14 * DAY], 60),
        "a flyby in a ten-year cruise": extremes(CRUISER, PLANET, [START, STOP], DAY),
    }
    (FIXTURES / "approaches.json").write_text(json.dumps(cases, indent=1) + "\n")


if __name__ == "__main__":
    main()
