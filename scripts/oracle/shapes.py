"""Writes the DSKs in test/fixtures through CSPICE, and CSPICE's answers about them.

    $SPICE_PYTHON scripts/oracle/shapes.py
"""
import json
import math
import os
from pathlib import Path

import numpy as np
import spiceypy as sp

PHOBOS = 401
START = 820497600.0  # 2026-01-01T00:00:00 TDB
ALWAYS = (-1e10, 1e10)
LATITUDINAL, RECTANGULAR, PLANETODETIC = 1, 3, 4


def hilly_globe(rings):
    """A closed mesh of about Phobos's size, whose plates face outward."""
    spokes = 2 * rings
    angles = [(math.pi * i / rings, 2 * math.pi * j / spokes) for i in range(1, rings) for j in range(spokes)]
    units = np.array([sp.sphrec(1, *pair) for pair in [*angles, (0, 0), (math.pi, 0)]])
    hills = 1 + 0.2 * np.sin(5 * units[:, 0] + 1) * np.cos(4 * units[:, 1]) + 0.1 * np.sin(7 * units[:, 2])
    north, south, plates = len(units) - 1, len(units), []
    for j in range(spokes):
        west, east = ([i * spokes + k % spokes + 1 for i in range(rings - 1)] for k in (j, j + 1))
        plates += [(north, west[0], east[0]), (south, east[-1], west[-1])]
        for i in range(rings - 2):
            plates += [(west[i], west[i + 1], east[i + 1]), (west[i], east[i + 1], east[i])]
    return units * [13, 11.4, 9.1] * hills[:, None], np.array(plates)


def write(path, mesh, segments, is_segregated=True):
    """Each segment is (coordinate system, its parameters, the bounds of two coordinates, a span)."""
    Path(path).unlink(missing_ok=True)
    handle = sp.dskopn(path, "A made-up Phobos", 0)
    sp.dasac(handle, ["A made-up shape.", "", "<b>not bold</b>"])
    room = 20 * len(mesh[1]) + 200_000
    index = sp.dskmi2(*mesh, 2.0, 3, room, room, room, not is_segregated, 3 * room)
    for surface, (system, parameters, bounds, span) in enumerate(segments, 1):
        parameters = np.pad(np.array(parameters, float), (0, 10 - len(parameters)))
        third = sp.dskrb2(*mesh, system, parameters)
        sp.dskw02(handle, PHOBOS, surface, 2, "IAU_PHOBOS", system, parameters, *bounds, *third, *span, *mesh, *index)
    sp.dskcls(handle, is_segregated)


def answers(path, rng):
    handle, segments = sp.dasopr(path), []
    with sp.no_found_check():
        segment, found = sp.dlabfs(handle)
        while found:
            about, (vertices, plates) = sp.dskgd(handle, segment), sp.dskz02(handle, segment)
            segments.append({
                "center": about.center, "surface": about.surfce, "frame": about.frmcde, "type": about.dtype,
                "dataClass": about.dclass, "start": about.start, "stop": about.stop, "vertices": vertices, "plates": plates,
                "bounds": [[about.co1min, about.co1max], [about.co2min, about.co2max], [about.co3min, about.co3max]],
            })
            segment, found = sp.dlafns(handle, segment)
    sp.dascls(handle)
    sp.furnsh(path)
    rays = []
    for k in range(40):
        origin = sp.vhat(rng.normal(size=3)) * (3 if k % 8 == 0 else 40)
        ray = {"origin": origin.tolist(), "direction": (rng.uniform(-9, 9, 3) - origin).tolist(), "et": START + k % 2 * 1e6}
        with sp.no_found_check():
            point, handle, segment, _, _, plate, found = sp.dskxsi(False, "PHOBOS", [], ray["et"], "IAU_PHOBOS", origin, ray["direction"])
        if found:
            ray |= {"point": point.tolist(), "plate": int(plate[0]), "normal": sp.dskn02(handle, segment, int(plate[0])).tolist()}
        rays.append(ray)
    sp.unload(path)
    return {"segments": segments, "rays": rays}


def main():
    os.chdir(Path(__file__).resolve().parents[2] / "test" / "fixtures")
    write("shape.bds", hilly_globe(12), [(LATITUDINAL, [], (-math.pi, math.pi, -math.pi / 2, math.pi / 2), ALWAYS)])
    # Left as it was written, so clusters of doubles and of integers take turns. It has the vertices' lists of plates too.
    tiles = [
        (LATITUDINAL, [], (5, 1, 0, math.pi / 2), ALWAYS),
        (PLANETODETIC, [11, 0.15], (-math.pi, 0.5, -1.2, -0.2), ALWAYS),
        (RECTANGULAR, [], (-20, -2, 0, 20), (START, START + 86400)),
    ]
    write("shape-tiles.bds", hilly_globe(6), tiles, is_segregated=False)
    rng = np.random.default_rng(1)
    Path("shapes.json").write_text(json.dumps({path: answers(path, rng) for path in ("shape.bds", "shape-tiles.bds")}) + "\n")


if __name__ == "__main__":
    main()
