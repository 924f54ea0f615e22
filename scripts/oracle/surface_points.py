"""Writes test/fixtures/phobos.bsp, and CSPICE's points on surfaces with their lighting. Run shapes.py first.

    $SPICE_PYTHON scripts/oracle/surface_points.py
"""
import itertools
import json
import os
from pathlib import Path

import numpy as np
import spiceypy as sp

START = 820497600.0  # 2026-01-01T00:00:00 TDB
DAY = 86400
CORRECTIONS = ["NONE", "LT", "LT+S", "CN", "CN+S", "XLT", "XLT+S", "XCN", "XCN+S"]
SHAPES = {"ellipsoid": "ELLIPSOID", "dsk": "DSK/UNPRIORITIZED"}
# Target, observer, shape, and a frame for rays: inertial, the target's, and one that turns about a third body.
VIEWS = [
    ("MARS", "EARTH", "ellipsoid", "J2000"),
    ("VENUS", "EARTH", "ellipsoid", "IAU_EARTH"),
    ("EARTH", "MOON", "ellipsoid", "IAU_EARTH"),
    ("PHOBOS", "-76", "ellipsoid", "IAU_MARS"),
    ("PHOBOS", "-76", "dsk", "J2000"),
]


def write_orbits():
    Path("phobos.bsp").unlink(missing_ok=True)
    handle = sp.spkopn("phobos.bsp", "A made-up Phobos and its probe", 0)
    for body, center, gm, elements in [(401, 499, 42828.37, [9376, 0.015, 0.4, 0.3, 0, 0]), (-76, 401, 7e-4, [32, 0.15, 1.2, 0.3, 2, 0])]:
        state = sp.conics([*elements, START, gm], START)
        sp.spkw05(handle, body, center, "J2000", START - DAY, START + 10 * DAY, "orbit", gm, 1, [state], [START])
    sp.spkcls(handle)


def answer(query):
    target, observer, correction, et = (query[key] for key in ("target", "observer", "correction", "et"))
    shape, frame = SHAPES[query["shape"]], f"IAU_{target}"
    if query["point"] == "intercept":
        with sp.no_found_check():
            position, epoch, way, found = sp.sincpt(shape, target, et, frame, correction, observer, *query["ray"].values())
        if not found:
            return None
    else:
        find = sp.subpnt if query["point"] == "sub-observer" else sp.subslr
        position, epoch, way = find(f"{query['method']}/{shape}", target, et, frame, correction, observer)
    phase, incidence, emission, visible, lit = sp.illumf(shape, target, "SUN", et, frame, correction, observer, position)[2:]
    equatorial, _, polar = sp.bodvrd(target, "RADII", 3)[1]
    return {
        "position": position.tolist(), "targetEpoch": epoch, "range": sp.vnorm(way),
        "angles": [incidence, emission, phase], "lit": bool(lit), "visible": bool(visible),
        "planetocentric": sp.recrad(position)[1:], "planetographic": sp.recpgr(target, position, equatorial, 1 - polar / equatorial)[:2],
    }


def queries(rng):
    for (target, observer, shape, ray_frame), correction in itertools.product(VIEWS, CORRECTIONS):
        def asked(**rest):
            return {"target": target, "observer": observer, "shape": shape, "correction": correction, "et": START + rng.uniform(0, 9 * DAY), **rest}

        # subslr takes no X correction.
        points = ["sub-observer"] if correction[0] == "X" else ["sub-observer", "sub-solar"]
        for point, method in itertools.product(points, ["nadir", "intercept"]):
            yield asked(point=point, method=method)
        for _ in range(8 if shape == "dsk" else 2):
            query = asked(point="intercept")
            center = sp.spkpos(target, query["et"], ray_frame, correction, observer)[0]
            aim = center + rng.uniform(-0.9, 0.9, 3) * sp.bodvrd(target, "RADII", 3)[1][0]
            yield {**query, "ray": {"frame": ray_frame, "direction": aim.tolist()}}


def main():
    os.chdir(Path(__file__).resolve().parents[2] / "test" / "fixtures")
    write_orbits()
    for path in ("../../media/de421-sample.bsp", "phobos.bsp", "phobos.tpc", "shape.bds"):
        sp.furnsh(path)
    cases = [{"query": query, "point": answer(query)} for query in queries(np.random.default_rng(1))]
    # A grazing ray magnifies the last digit of an epoch.
    kept = [case for case in cases if not (case["point"] and "ray" in case["query"] and case["point"]["angles"][1] > 1.3)]
    Path("surface-points.json").write_text("[\n" + ",\n".join(map(json.dumps, kept)) + "\n]\n")


if __name__ == "__main__":
    main()
