"""Writes the fixtures that are text standing for a binary kernel.

The transfer files are NAIF's `toxfr` of other fixtures. orbit.oem has three blocks about the Earth, in three time
systems, and orbit.bsp is what CSPICE writes from the same numbers, with the epochs as CSPICE converts them.
"""
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import spiceypy as sp

FIXTURES = Path(__file__).resolve().parents[2] / "test" / "fixtures"
TRANSFERS = {"sound.bsp": "sound.xsp", "orientation.bpc": "orientation.xpc", "ck-2.bc": "ck-2.xc"}
START = 820497600.0
# Periapsis, eccentricity, inclination, node, argument of periapsis, mean anomaly, epoch and GM.
ELEMENTS = [7000, 0.01, 0.9, 0.3, 1.1, 0, START, 398600.435436]
# The hour at which it starts, its count of states, its time system, its frame, and its interpolation.
BLOCKS = [(0, 101, "UTC", "EME2000", "LAGRANGE", 8), (2, 20, "TDB", "ICRF", "HERMITE", 7), (3, 20, "TT", "ECLIPJ2000", "LAGRANGE", 5)]


def block(handle, noise, hour, count, system, frame, method, degree):
    minutes = [divmod(60 * hour + i, 60) for i in range(count)]
    clock = [f"{h:02}:{m:02}:{i % 7:02}.250" for i, (h, m) in enumerate(minutes)]
    epochs = [sp.str2et(f"2026 JAN 01 {time} {system.replace('TT', 'TDT')}") for time in clock]
    texts = [f"{'2026-001' if system == 'UTC' else '2026-01-01'}T{time}" for time in clock]
    # Noise makes the wrong window give a visibly wrong answer.
    states = [np.round(sp.conics(ELEMENTS, et) + noise.normal(size=6) * [1, 1, 1, 1e-3, 1e-3, 1e-3], 6) for et in epochs]
    write = sp.spkw13 if method == "HERMITE" else sp.spkw09
    spice_frame = frame if frame == "ECLIPJ2000" else "J2000"
    write(handle, -999, 399, spice_frame, epochs[1], epochs[-2], "TEST CRAFT", degree, count, states, epochs)
    metadata = {"OBJECT_NAME": "TEST CRAFT", "OBJECT_ID": -999, "CENTER_NAME": "EARTH", "REF_FRAME": frame,
                "TIME_SYSTEM": system, "START_TIME": texts[0], "USEABLE_START_TIME": texts[1],
                "USEABLE_STOP_TIME": texts[-2], "STOP_TIME": texts[-1], "INTERPOLATION": method,
                "INTERPOLATION_DEGREE": degree}
    rows = [f"{text} {' '.join(f'{x:.6f}' for x in state)}" for text, state in zip(texts, states)]
    return ["", "META_START", *(f"{key} = {value}" for key, value in metadata.items()), "META_STOP", "", *rows]


def main():
    os.chdir(FIXTURES)
    for name in [*TRANSFERS.values(), "orbit.bsp"]:
        Path(name).unlink(missing_ok=True)
    for binary, text in TRANSFERS.items():
        subprocess.run([Path(sys.executable).with_name("toxfr"), binary, text], check=True, capture_output=True)

    sp.furnsh("leapseconds.tls")
    handle = sp.spkopn("orbit.bsp", "orbit", 0)
    noise = np.random.default_rng(1)
    lines = ["CCSDS_OEM_VERS = 2.0", "COMMENT A made-up orbit.", "CREATION_DATE = 2026-01-01T00:00:00", "ORIGINATOR = TEST"]
    for form in BLOCKS:
        lines += block(handle, noise, *form)
    sp.spkcls(handle)
    Path("orbit.oem").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()
