"""Made-up motion, and ways to sample it."""
import math

import numpy as np
import spiceypy as sp
from numpy.polynomial import chebyshev

DAY = 86400.0
GM_EARTH = 398600.435507


class Orbit:
    """A random ellipse. Its samples carry `noise` km, so that the wrong record or window gives a visibly wrong state."""

    def __init__(self, rng, epoch, periapsis=None, gm=GM_EARTH, noise=1e-2):
        self.rng, self.gm, self.noise = rng, gm, noise
        shape = [periapsis or rng.uniform(3e4, 5e4), rng.uniform(0.02, 0.3)]
        self.elements = [*shape, *rng.uniform(0.2, 2.8, 4), epoch, gm]

    def state(self, et):
        return sp.conics(self.elements, et) + self.rng.normal(0, self.noise, 6) * [1, 1, 1, 1e-3, 1e-3, 1e-3]

    def state_with_rates(self, et):
        """Position, its rate, velocity and its rate: a packet of subtype 0 in types 18 and 19."""
        state = self.state(et)
        acceleration = -self.gm * state[:3] / np.linalg.norm(state[:3]) ** 3
        return np.concatenate([state, self.state(et)[3:], acceleration])


def fit(function, start, stop, degree):
    """Chebyshev coefficients of `function`, one row for each component."""
    nodes = np.cos(np.pi * (np.arange(degree + 1) + 0.5) / (degree + 1))
    samples = [function((start + stop) / 2 + x * (stop - start) / 2) for x in nodes]
    return chebyshev.chebfit(nodes, samples, degree).T


def uneven(rng, start, stop, count):
    """`count` epochs from `start` to `stop`, in 1024ths of a second so that the midpoint of any two is exact."""
    steps = np.concatenate([[0], np.cumsum(rng.uniform(0.6, 1.4, count - 1))])
    return np.round((start + steps / steps[-1] * (stop - start)) * 1024) / 1024


def spans(edges):
    return zip(edges, edges[1:])


def julian_parts(et):
    """The whole and the fractional part of a Julian date."""
    days = et / DAY
    return 2451545.0 + math.floor(days), days - math.floor(days)
