"""Writes the binary kernels of test/fixtures/archive through CSPICE, and CSPICE's answers about the whole set.

    $SPICE_PYTHON scripts/oracle/archive.py

The archive is that of KITE (-777), a made-up Mars orbiter. Its meta-kernel, frames and clock are sources, edited there.
"""
import os
import shutil
from pathlib import Path

import numpy as np
import spiceypy as sp
from answers import Answers, new_kernel
from fixtures import FIXTURES, START
from sample import SAMPLE
from trajectories import DAY

KITE, GM_MARS = -777, 42828.375214
CENTURY = (-43200.0, 3155716800.0)  # 2000 to 2100, as structures and stations are often given

# In days from 2026-01-01 TDB, with the mean anomaly at the start, so that each file gives its own states.
ORBITS = {
    "kite_orbit_predicted.bsp": ([(0, 30), (32, 40)], 0.51),
    "kite_orbit_20260101_20260111.bsp": ([(0, 10)], 0.5),
    "kite_orbit_20260111_20260121.bsp": ([(10, 20)], 0.5),
}
# Instrument, base frame, turns a day, and for each segment the intervals in which it has data.
ATTITUDES = {
    "kite_sc_predicted.bc": (-777000, "J2000", 0.51, [[(8, 30)]]),
    "kite_sc_measured.bc": (-777000, "J2000", 0.5, [[(0, 4), (4.5, 10)], [(12, 20)]]),
    "kite_platform.bc": (-777100, "KITE_SPACECRAFT", 0.1, [[(0, 20)]]),
}
# Body, centre, frame and position in km.
FIXED_POINTS = {
    "kite_structures.bsp": [
        (-777110, -777100, "KITE_PLATFORM", [0.0003, 0, 0.0002]),
        (-777100, -777000, "KITE_SPACECRAFT", [0, 0.0012, 0.0005]),
        (-777020, -777000, "KITE_SPACECRAFT", [0.0021, 0, 0]),
        (-777000, KITE, "KITE_SPACECRAFT", [0, 0, -0.0008]),
    ],
    "sites.bsp": [
        (-778, 499, "IAU_MARS", sp.latrec(3393.0, np.radians(77), np.radians(18))),
        (399901, 399, "IAU_EARTH", sp.georec(np.radians(-4), np.radians(40), 0.8, 6378.1366, 1 / 298.257)),
    ],
}


def at(day):
    return START + day * DAY


def samples(first_day, last_day):
    return np.linspace(at(first_day), at(last_day), int((last_day - first_day) * 12) + 1)


def write_orbit(file, arcs, mean_anomaly):
    elements = [2e4, 0.2, 1.3, 0.4, 2.1, mean_anomaly, START, GM_MARS]
    with new_kernel(f"spk/{file}", ["The orbit of KITE, a made-up Mars orbiter."]) as handle:
        for arc in arcs:
            ets = samples(*arc)
            states = [sp.conics(elements, et) for et in ets]
            sp.spkw13(handle, KITE, 499, "J2000", ets[0], ets[-1], "KITE orbit", 11, len(ets), states, ets)


def write_attitude(file, instrument, base, turns_a_day, segments):
    """A steady spin about a tilted axis."""
    axis, rate = sp.vhat([0.3, -0.2, 1.0]), 2 * np.pi * turns_a_day / DAY
    with new_kernel(f"ck/{file}", ["The attitude of KITE, a made-up Mars orbiter."], sp.ckopn) as handle:
        for intervals in segments:
            ets = np.concatenate([samples(*interval) for interval in intervals])
            ticks = [sp.sce2t(KITE, et) for et in ets]
            starts = [sp.sce2t(KITE, at(first)) for first, _ in intervals]
            quaternions = [sp.m2q(sp.xpose(sp.axisar(axis, rate * (et - START)))) for et in ets]
            sp.ckw03(handle, ticks[0], ticks[-1], instrument, base, True, Path(file).stem, len(ets), ticks, quaternions,
                     [axis * rate] * len(ets), len(starts), starts)


def write_fixed_points(file, points):
    with new_kernel(f"spk/{file}") as handle:
        for body, center, frame, position in points:
            states = [[*position, 0, 0, 0]] * 2
            sp.spkw09(handle, body, center, frame, *CENTURY, sp.bodc2n(body), 1, 2, states, CENTURY)


def write_planets():
    source = sp.dafopr(str(SAMPLE))
    summaries = []
    sp.dafbfs(source)
    while sp.daffna():
        summaries.append((sp.dafgs()[:5], sp.dafgn()))
    with new_kernel("spk/planets.bsp", ["Cut from DE421, by W. M. Folkner, J. G. Williams and D. H. Boggs of JPL."]) as handle:
        for summary, name in summaries:
            if sp.dafus(summary, 2, 6)[1][0] in (3, 4, 10, 301, 399, 499):
                sp.spksub(source, summary, name, at(-31), at(90), handle)
    sp.dafcls(source)


def write_kernels():
    for folder in ("lsk", "pck", "spk", "ck"):
        Path(folder).mkdir(exist_ok=True)
    shutil.copy("../leapseconds.tls", "lsk")
    shutil.copy("../constants.tpc", "pck")
    for file in ("lsk/leapseconds.tls", "sclk/kite.tsc", "fk/kite.tf", "fk/sites.tf"):
        sp.furnsh(file)
    for file, orbit in ORBITS.items():
        write_orbit(file, *orbit)
    for file, attitude in ATTITUDES.items():
        write_attitude(file, *attitude)
    for file, points in FIXED_POINTS.items():
        write_fixed_points(file, points)
    write_planets()
    sp.kclear()


def add_answers(answers):
    """The meta-kernel must be loaded."""
    answers.files = ["archive/mk/kite.tm"]
    epochs = [at(day) for day in (2.25, 11, 15.5)]
    for target, observer in [("KITE", "MARS"), ("KITE", "EARTH"), ("KITE", "RIDGE"), ("KITE_CAMERA", "KITE")]:
        answers.states("archive-states", f"{target} from {observer}", target, observer, epochs, relative=1e-11)
    for frame in ("KITE_SPACECRAFT", "KITE_CAMERA", "KITE_ORBIT"):
        answers.transforms("archive-rotations", "J2000", frame, epochs, 1e-9)
    for instrument in (-777000, -777100):
        window = sp.cell_double(100)
        for file in ATTITUDES:
            sp.ckcov(f"../ck/{file}", instrument, False, "INTERVAL", 0.0, "TDB", window)
        intervals = [sp.wnfetd(window, k) for k in range(sp.wncard(window))]
        answers.add("archive-attitude", sp.frmnam(instrument), body=instrument, intervals=intervals)


def main():
    os.chdir(FIXTURES / "archive")
    write_kernels()
    # CSPICE takes a meta-kernel's paths from the working directory.
    os.chdir("mk")
    sp.furnsh("kite.tm")
    answers = Answers(seed=1, random_epochs=0)
    add_answers(answers)
    os.chdir(FIXTURES)
    answers.save()


if __name__ == "__main__":
    main()
