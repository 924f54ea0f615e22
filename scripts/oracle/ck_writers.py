"""Writes CK segments of every type through CSPICE. Their samples carry noise, so the wrong window gives a wrong answer."""
import numpy as np
import spiceypy as sp
from fortran import fortran
from trajectories import DAY, fit, spans, uneven


class Tumble:
    """A craft that turns and nods."""

    def __init__(self, rng, epoch):
        self.rng, self.epoch, self.base = rng, epoch, rng.uniform(0.4, 1.2, 3)

    def transformation(self, et):
        days = (et - self.epoch) / DAY
        angles = self.base + [0.9 * days, 0.2 * np.sin(3 * days), 0.3 * days]
        return sp.eul2xf([*angles, *np.array([0.9, 0.6 * np.cos(3 * days), 0.3]) / DAY], 3, 1, 3)

    def quaternion(self, et, noise=1e-5):
        q = sp.m2q(np.ascontiguousarray(self.transformation(et)[:3, :3]))
        return q * np.sign(q[3]) + self.rng.normal(0, noise, 4)

    def velocity(self, et):
        return sp.xf2rav(self.transformation(et))[1] * (1 + self.rng.normal(0, 1e-3, 3))

    def packet(self, et, subtype):
        """Of types 5 and 6. Only the Lagrange subtypes allow a quaternion to change its sign."""
        q = self.quaternion(et) * (self.rng.choice([-1, 1]) if subtype % 2 else 1)
        rate = (self.quaternion(et + 1, 0) - self.quaternion(et - 1, 0)) / 2
        velocity, acceleration = self.velocity(et), self.rng.normal(0, 1e-11, 3)
        return np.concatenate([q, *[[rate], [], [rate, velocity, acceleration], [velocity]][subtype]])


def write_ck(handle, rng, kind, instrument, start, stop, count, base="J2000", run=None, rates=True, subtype=0, degree=7,
             packets=5, select_last=1):
    """Returns the epochs at which its records change. `run` is the number of samples between two gaps."""
    clock, motion, name = sp.ckmeta(instrument, "SCLK"), Tumble(rng, start), f"type {kind}"

    def ticks(epochs):
        return np.array([sp.sce2c(clock, float(et)) for et in epochs])

    first, last = ticks([start, stop])
    seconds_per_tick = (stop - start) / (last - first)
    if kind in (1, 3, 5):
        epochs = np.round(uneven(rng, start, stop, max(count, 2)))[:count]
        starts = ticks(epochs[:: run or count])
        quaternions = [motion.quaternion(et) * rng.choice([-1, 1]) for et in epochs]
        common = (first, last, instrument, base, rates, name)
        samples = (count, ticks(epochs), quaternions, [motion.velocity(et) for et in epochs])
        if kind == 1:
            sp.ckw01(handle, *common, *samples)
        elif kind == 3:
            sp.ckw03(handle, *common, *samples, len(starts), starts)
        else:
            data = [motion.packet(et, subtype) for et in epochs]
            sp.ckw05(handle, subtype, degree, *common, ticks(epochs), data, seconds_per_tick, len(starts), starts)
        return epochs

    edges = np.round(uneven(rng, start, stop, count + 1))
    # Every third interval ends early, which leaves a gap.
    intervals = [(a, round(b - (b - a) * 0.3 * (k % 3 == 1))) for k, (a, b) in enumerate(spans(edges))]
    if kind == 2:
        starts, stops = np.transpose(intervals)
        sp.ckw02(handle, first, last, instrument, base, name, count, ticks(starts), ticks(stops),
                 [motion.quaternion(et) for et in starts], [motion.velocity(et) for et in starts], [seconds_per_tick] * count)
    elif kind == 4:
        fortran("ckw04b", handle, first, instrument, base, int(rates), name)
        for a, b in intervals:
            series = fit(lambda et: [*motion.quaternion(et), *motion.velocity(et)], a, b, degree)
            sizes = rng.integers(2, degree + 2, 7) * ([1] * 4 + [int(rates)] * 3)
            low, high = ticks([a, b])
            packet = np.concatenate([[(low + high) / 2, (high - low) / 2], sizes, *(row[:n] for row, n in zip(series, sizes))])
            fortran("ckw04a", handle, 1, [len(packet)], packet, [low])
        fortran("ckw04e", handle, last)
    else:
        subtypes = [k % 4 for k in range(count)]
        # Every fifth mini-segment has packets beyond both of its bounds.
        padding = [(b - a) / 4 * (k % 5 == 3 and k % 3 != 1) for k, (a, b) in enumerate(intervals)]
        grids = [np.round(uneven(rng, a - pad, b + pad, packets)) for (a, b), pad in zip(intervals, padding)]
        data = np.concatenate([motion.packet(et, code) for grid, code in zip(grids, subtypes) for et in grid])
        fortran("ckw06", handle, instrument, base, int(rates), first, last, name, count, [packets] * count, subtypes,
                [(7, 5, 7, 3)[code] for code in subtypes], data, [seconds_per_tick] * count, ticks(np.concatenate(grids)),
                ticks(edges), select_last)
    return np.unique(np.concatenate([edges, np.ravel(intervals)]))
