"""Inertial, body-fixed and fixed-offset frames, and the aberration corrections that depend on them."""
import spiceypy as sp
from answers import new_kernel
from pck_writers import write_pck
from spk_writers import write_spk
from trajectories import DAY

CORRECTIONS = "LT LT+S CN CN+S XLT XLT+S XCN XCN+S".split()
TEXT_PCK_FRAMES = "IAU_EARTH IAU_MOON IAU_MARS IAU_JUPITER QUADRATIC_PHASES OLD_EQUINOX LATE_EPOCH".split()
EVERYTHING = ["planets.bsp", "fixed.bsp", "constants.tpc", "spin.bpc", "frames.tf"]
# A prime meridian turns through millions of degrees, which leaves it fewer digits.
SPINNING = 1e-9


def add(answers, start):
    stop = start + 8 * DAY
    inertial(answers, start, stop)
    binary_pck(answers, start, stop)
    with answers.loaded("constants.tpc", "frames.tf"):
        for frame in TEXT_PCK_FRAMES:
            answers.transforms("rotations", "J2000", frame, answers.probes(-1e9, 1e9), SPINNING, subject="Text PCK")
    body_fixed(answers, start, stop)
    corrections(answers, start + DAY / 2, stop - DAY / 2)


def inertial(answers, start, stop):
    with new_kernel("inertial.bsp") as handle:
        for body, center, frame in [(-11, 399, "ECLIPJ2000"), (-12, -11, "B1950"), (-13, -12, "GALACTIC")]:
            write_spk(handle, answers.rng, 2, body, center, start, stop, 4, frame)
    with answers.loaded("inertial.bsp"):
        for frame in ("J2000", "eclipj2000", "FK4"):
            answers.states("frames", f"three inertial frames chained, in {frame}", -13, 399, answers.probes(start, stop), frame)
    with answers.loaded():
        for code in range(1, 22):
            answers.transforms("rotations", sp.frmnam(code), "J2000", [start], 1e-13, subject="Inertial frames")


def binary_pck(answers, start, stop):
    rng = answers.rng
    with new_kernel("spin.bpc", ["Synthetic orientation segments."], sp.pckopn) as handle:
        edges = {kind: write_pck(handle, rng, kind, 1400000 + kind, base, start, stop, count)
                 for kind, base, count in [(2, "ECLIPJ2000", 32), (3, "J2000", 108), (20, "B1950", 32)]}
        for a, b in [(0, 4), (4, 8), (2, 3)]:
            write_pck(handle, rng, 2, 3000, "ECLIPJ2000", start + a * DAY, start + b * DAY, 4)
        write_pck(handle, rng, 2, 499, "J2000", start, start + DAY, 4)
    answers.structure("spin.bpc")
    with answers.loaded("spin.bpc", "frames.tf"):
        for kind in edges:
            epochs = answers.probes(start, stop, edges[kind])
            answers.transforms("pck-types", "J2000", f"SPIN_{kind}", epochs, 1e-12, subject=f"PCK type {kind}")
    with answers.loaded("spin.bpc"):
        answers.transforms("pck-types", "ITRF93", "J2000", answers.probes(start, stop, [start + d * DAY for d in (2, 3, 4)]), 1e-12)
    with answers.loaded("orientation.bpc"):
        answers.transforms("pck-types", "J2000", "ITRF93", [start + d * DAY for d in (0, 1, 24.5, 25, 27)], 1e-12)


def body_fixed(answers, start, stop):
    with answers.loaded("frames.tf"), new_kernel("fixed.bsp") as handle:
        for body, frame in [(-21, "IAU_EARTH"), (-22, "ITRF93"), (-23, "SITE_TOPO")]:
            write_spk(handle, answers.rng, 2, body, 399, start, stop, 4, frame)
    epochs = answers.probes(start, stop)
    with answers.loaded(*EVERYTHING):
        # spin.bpc covers Mars on the first day only, and wins over constants.tpc there.
        answers.transforms("rotations", "IAU_MARS", "J2000", [start + DAY / 2, start + 2 * DAY], SPINNING)
        for source, target in [("SITE_TOPO", "J2000"), ("MEAN_AXES", "SPIN_2"), ("PERMUTED", "ITRF93"), ("TILTED", "J2000")]:
            answers.transforms("rotations", source, target, epochs, SPINNING, subject="TK frames")
        for body, frame in [(-21, "J2000"), (-22, "J2000"), (-23, "IAU_MOON"), (301, "SITE_TOPO"), (10, "PERMUTED")]:
            answers.states("frames", f"{body} in {frame}", body, 399, epochs, frame, relative=SPINNING)
    with answers.loaded("planets.bsp", "fixed.bsp"):
        answers.states("frames", "a body-fixed segment needs no orientation in its own frame", -22, 399, epochs, "ITRF93")
        answers.refusal("a frame with no binary PCK", "no-orientation", -22, 399, start + DAY, mentions=["ITRF93"])
        answers.refusal("a frame with no constants", "no-orientation", 301, 399, start + DAY, "IAU_EARTH", ["IAU_EARTH"])
    with answers.loaded(*EVERYTHING):
        answers.refusal("an epoch past a binary PCK", "no-orientation", 301, 399, stop + 1, "ITRF93", ["ITRF93"])


def corrections(answers, start, stop):
    epochs = answers.random(start, stop)
    with answers.loaded(*EVERYTHING):
        for correction in CORRECTIONS:
            for target, observer, frame in [(301, 399, "J2000"), (599, -77, "ECLIPJ2000"), (499, 399, "IAU_MARS"),
                                            (10, 301, "IAU_JUPITER"), (301, -22, "ITRF93")]:
                kind, relative = ("inertial", 1e-12) if "J2000" in frame else ("body-fixed", SPINNING)
                answers.states("corrections", f"{correction}: {target} from {observer} in {frame}", target, observer, epochs,
                               frame, correction, km=1e-5, relative=relative, subject=f"{correction}, {kind} frame")
