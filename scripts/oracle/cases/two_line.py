"""two-line.bsp: one set of two-line elements for each branch of SGP4, propagated far from an epoch with many digits."""
import math

import spiceypy as sp
from answers import new_kernel
from spk_writers import WGS72
from trajectories import DAY

WGS84 = [1.08262998905e-3, -2.53215306e-6, -1.61098761e-6, 7.43668531687e-2, 120.0, 78.0, 6378.137, 1.0]
# CSPICE does not use the bounds of the atmosphere, or the last constant.
UNUSUAL = [*WGS72[:3], 7.4e-2, 130.0, 70.0, 6378.135, 2.0]

# Name, revolutions a day, eccentricity, inclination, constants, and the days covered on each side of the epoch.
ORBITS = [
    ("geostationary", 1.0027, 0.0003, 0.001, WGS72, 365),
    ("inclined geosynchronous", 1.0021, 0.07, 0.75, WGS84, 365),
    ("Molniya", 2.006, 0.7, 1.1, WGS72, 365),
    ("Molniya with unusual constants", 2.004, 0.6, 1.1, UNUSUAL, 365),
    ("navigation", 1.7, 0.01, 0.97, WGS84, 365),
    ("transfer with a low perigee", 2.25, 0.7305, 0.1, WGS72, 10),
    ("round and low", 15.2, 0.00005, 1.7, WGS84, 30),
    ("near decay", 16.3, 0.001, 0.9, UNUSUAL, 1),
]


def add(answers, start):
    epoch = start + 1234.5678912
    with new_kernel("two-line.bsp") as handle:
        for k, (name, revs, ecc, inclination, constants, days) in enumerate(ORBITS):
            node, perigee, anomaly = answers.rng.uniform(0, 6.28, 3)
            elements = [0, 0, 5e-5, inclination, node, ecc, perigee, anomaly, revs * 2 * math.pi / 1440, epoch]
            sp.spkw10(handle, -1 - k, 399, "J2000", epoch - days * DAY, epoch + days * DAY, name, constants, 1, elements, [epoch])
    with answers.loaded("two-line.bsp"):
        for k, (name, revs, *_, days) in enumerate(ORBITS):
            subject = "SPK type 10, resonant" if round(revs, 1) in (1, 2) else "SPK type 10"
            answers.states("two-line", name, -1 - k, 399, answers.probes(epoch - days * DAY, epoch + days * DAY, [epoch]),
                           km=2e-6, subject=subject)
