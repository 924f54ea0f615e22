"""Writes one binary PCK segment of type 2, 3 or 20 through CSPICE's writers."""
import math

import numpy as np
import spiceypy as sp
from fortran import fortran
from trajectories import DAY, fit, julian_parts, spans

DEGREE = 4
# Type 20 stores its angles in a unit of the writer's choice.
RADIANS_PER_UNIT = 0.5


def write_pck(handle, rng, kind, frame_class, frame, start, stop, count):
    """Writes a spinning, nodding body; returns the epochs at which the records change."""
    base, spin = rng.uniform(0.3, 1.2, 3), rng.uniform(2e-5, 8e-5)

    def angles(et):
        phase = (et - start) / DAY
        value = base + [0.01 * math.sin(phase), 0.02 * math.cos(phase), spin * (et - start)]
        rate = [0.01 * math.cos(phase) / DAY, -0.02 * math.sin(phase) / DAY, spin]
        return np.concatenate([value + rng.normal(0, 1e-7, 3), rate])

    name, step = f"orientation type {kind}", (stop - start) / count
    head = (handle, frame_class, frame, start, stop, name)
    edges = start + step * np.arange(count + 1)
    if kind == 2:
        data = [fit(angles, a, b, DEGREE)[:3] for a, b in spans(edges)]
        sp.pckw02(*head, step, count, DEGREE, np.ravel(data), start)
    elif kind == 3:
        fortran("pck03b", handle, name, frame_class, frame, start, stop, DEGREE)
        for a, b in spans(edges):
            fortran("pck03a", handle, 1, [(a + b) / 2, (b - a) / 2, *np.degrees(fit(angles, a, b, DEGREE)).ravel()], [a])
        fortran("pck03e", handle)
    else:
        data = [np.column_stack([fit(angles, a, b, DEGREE)[3:] * DAY, angles((a + b) / 2)[:3]]) for a, b in spans(edges)]
        fortran("pckw20", *head, step / DAY, count, DEGREE, np.ravel(data) / RADIANS_PER_UNIT, RADIANS_PER_UNIT, DAY,
                *julian_parts(start))
    return edges
