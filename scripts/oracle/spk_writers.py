"""Writes one SPK segment of any type through CSPICE's writers. Each returns the epochs at which its records change."""
import math
from dataclasses import dataclass

import numpy as np
import spiceypy as sp
from fortran import fortran
from trajectories import DAY, GM_EARTH, Orbit, fit, julian_parts, spans, uneven

WGS72 = [1.082616e-3, -2.53881e-6, -1.65597e-6, 7.43669161e-2, 120.0, 78.0, 6378.135, 1.0]


@dataclass
class Segment:
    handle: int
    kind: int
    body: int
    center: int
    frame: str
    start: float
    stop: float
    name: str
    count: int
    orbit: Orbit

    @property
    def head(self):
        """The arguments that nearly every writer starts with."""
        return self.handle, self.body, self.center, self.frame, self.start, self.stop, self.name

    @property
    def rng(self):
        return self.orbit.rng

    @property
    def step(self):
        return (self.stop - self.start) / self.count

    def even_edges(self):
        return self.start + self.step * np.arange(self.count + 1)

    def uneven_epochs(self, count):
        return uneven(self.rng, self.start, self.stop, count)

    def inner_epochs(self):
        """Epochs that leave some coverage before the first and after the last."""
        first, last = self.start + self.step / 3, self.stop - self.step / 3
        return uneven(self.rng, first, last, self.count) if self.count > 1 else np.array([first])

    def states(self, epochs, with_rates=False):
        return np.array([(self.orbit.state_with_rates if with_rates else self.orbit.state)(t) for t in epochs])


def difference_lines(s, size=15):
    def line(end):
        orders = s.rng.integers(size - 9, size, 3)
        steps = np.cumsum(s.rng.uniform(0.3, 0.5, size)) * s.step
        table = s.rng.normal(0, 300 / s.step**2, (3, size)) * 0.5 ** np.arange(size)
        interleaved = s.orbit.state(end).reshape(2, 3).T.ravel()
        return np.concatenate([[end], steps, interleaved, table.ravel(), [orders.max() + 1], orders])

    ends = s.uneven_epochs(s.count + 1)[1:]
    line_size = [4 * size + 11] if s.kind == 21 else []
    fortran(f"spkw{s.kind:02}", *s.head, s.count, *line_size, np.array([line(t) for t in ends]), ends)
    return ends


def chebyshev(s, degree=7, late=0):
    """The coverage starts `late` records after the data does."""
    edges = s.even_edges()
    rows, write = (3, sp.spkw02) if s.kind == 2 else (6, sp.spkw03)
    data = np.ravel([fit(s.orbit.state, a, b, degree)[:rows] for a, b in spans(edges)])
    write(*s.head[:4], s.start + late * s.step, s.stop, s.name, s.step, s.count, degree, data, s.start)
    return edges


def two_body(s, speed=1):
    epochs = s.inner_epochs()
    sp.spkw05(*s.head, GM_EARTH, s.count, s.states(epochs) * [1, 1, 1, speed, speed, speed], epochs)
    return epochs


def even_states(s, degree=7):
    step = math.ceil((s.stop - s.start) / (s.count - 1))
    epochs = s.start + step * np.arange(s.count)
    (sp.spkw08 if s.kind == 8 else sp.spkw12)(*s.head, degree, s.count, s.states(epochs), s.start, step)
    return epochs


def uneven_states(s, degree=7):
    epochs = s.uneven_epochs(s.count)
    (sp.spkw09 if s.kind == 9 else sp.spkw13)(*s.head, degree, s.count, s.states(epochs), epochs)
    return epochs


def two_line_elements(s, revs, ecc):
    epochs = s.inner_epochs()
    motion = revs * 2 * math.pi / 1440
    sets = [[0, 0, s.rng.uniform(1e-5, 2e-4), 0.9 + 1e-4 * k, 2.1 + 0.01 * k, ecc, 1.3, s.rng.uniform(0, 6.28), motion, t]
            for k, t in enumerate(epochs)]
    sp.spkw10(*s.head, WGS72, s.count, np.ravel(sets), epochs)
    return epochs


def uneven_chebyshev(s, degree=7):
    edges = s.uneven_epochs(s.count + 1)
    sp.spk14b(s.handle, s.name, s.body, s.center, s.frame, s.start, s.stop, degree)
    for a, b in spans(edges):
        sp.spk14a(s.handle, 1, [(a + b) / 2, (b - a) / 2, *fit(s.orbit.state, a, b, degree).ravel()], [a])
    sp.spk14e(s.handle)
    return edges


def precessing_conic(s, ecc, flag):
    periapsis, _, pole = sp.eul2m(*s.rng.uniform(0.2, 1.3, 3), 3, 1, 3)
    epoch = s.start + s.step / 3
    sp.spkw15(*s.head, epoch, pole, periapsis, s.rng.uniform(1.5e4, 2e4), ecc, flag,
              sp.vhat([0.1, -0.05, 1]), GM_EARTH, 1.08263e-3, 6378.137)
    return [epoch]


def equinoctial(s):
    axis, epoch = s.rng.uniform(2e4, 4e4), s.start + s.step / 3
    elements = [axis, *s.rng.uniform(-0.3, 0.3, 2), s.rng.uniform(0, 6), *s.rng.uniform(-0.4, 0.4, 2),
                2e-7, math.sqrt(GM_EARTH / axis**3), -1e-7]
    sp.spkw17(*s.head, epoch, elements, s.rng.uniform(0, 6), s.rng.uniform(0.5, 1.5))
    return [epoch]


def packets(s, subtype, degree=7):
    epochs = s.uneven_epochs(s.count)
    sp.spkw18(s.handle, subtype, *s.head[1:], degree, s.states(epochs, subtype == 0), epochs)
    return epochs


def mini_segments(s, last, size=9):
    """The subtypes take turns, and every other mini-segment has packets beyond its interval."""
    edges = s.uneven_epochs(s.count + 1)
    subtypes = [k % 3 for k in range(s.count)]
    degrees = [5 if subtype == 1 else 7 for subtype in subtypes]
    pads = [k % 2 * s.step / 10 for k in range(s.count)]
    grids = [uneven(s.rng, a - pad, b + pad, size) for pad, (a, b) in zip(pads, spans(edges))]
    data = np.concatenate([s.states(grid, subtype == 0).ravel() for grid, subtype in zip(grids, subtypes)])
    fortran("spkw19", *s.head, s.count, [size] * s.count, subtypes, degrees, data, np.concatenate(grids), edges, last)
    # Whichever list has a directory comes first, because probes are picked by index.
    return np.concatenate([grids[0], edges] if size > s.count else [edges, grids[-1]])


def chebyshev_velocity(s, degree=7, km=1.0, seconds=1.0):
    edges = s.even_edges()
    data = [np.column_stack([fit(s.orbit.state, a, b, degree)[3:] * seconds, s.orbit.state((a + b) / 2)[:3]]) / km
            for a, b in spans(edges)]
    sp.spkw20(*s.head, s.step / DAY, s.count, degree, np.ravel(data), km, seconds, *julian_parts(s.start))
    return edges


WRITERS = {
    1: difference_lines, 2: chebyshev, 3: chebyshev, 5: two_body, 8: even_states, 9: uneven_states,
    10: two_line_elements, 12: even_states, 13: uneven_states, 14: uneven_chebyshev, 15: precessing_conic,
    17: equinoctial, 18: packets, 19: mini_segments, 20: chebyshev_velocity, 21: difference_lines,
}


def write_spk(handle, rng, kind, body, center, start, stop, count, frame="J2000", name=None, orbit=None, **options):
    name = name or " ".join([f"type {kind}", *(f"{key}={value}" for key, value in options.items())])[:40]
    segment = Segment(handle, kind, body, center, frame, start, stop, name, count, orbit or Orbit(rng, start))
    return WRITERS[kind](segment, **options)
