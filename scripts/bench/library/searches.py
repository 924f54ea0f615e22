"""Times one search in CSPICE, given as JSON with its kernels and step. Prints the milliseconds and the count of events."""
import json
import sys
import timeit

import spiceypy as sp

job = json.loads(sys.argv[1])
search, step = job["search"], job["step"]
target, observer, correction = search["target"], search["observer"], search["correction"]
sp.furnsh(job["kernels"])
span, found = sp.cell_double(2), sp.cell_double(2000)
sp.wninsd(search["start"], search["stop"], span)


def run():
    if "occultedBy" in search:
        front = search["occultedBy"]
        shapes = (front, "ELLIPSOID", f"IAU_{front}", target, "ELLIPSOID", f"IAU_{target}")
        sp.gfoclt("ANY", *shapes, correction, observer, step, span, found)
    else:
        elevation = ("LATITUDINAL", "LATITUDE", ">", search["value"])
        sp.gfposc(target, f"{observer}_TOPO", correction, observer, *elevation, 0, step, 1000, span, found)


print(1000 * min(timeit.repeat(run, number=1, repeat=job["passes"])), sp.wncard(found))
