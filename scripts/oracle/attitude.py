"""Writes the clocks and CKs of test/fixtures through CSPICE, and CSPICE's answers about them.

    $SPICE_PYTHON scripts/oracle/attitude.py [--out FOLDER] [--seed N] [--epochs N]
"""
from pathlib import Path

import numpy as np
import spiceypy as sp
from answers import new_kernel
from ck_writers import write_ck
from fixtures import START, run
from trajectories import DAY

# Only on the exact clock does an epoch give a record's very tick, so only its segments are probed on their bounds.
EXACT, DRIFTING, THREE_FIELDS = -61, -62, -63
STOP = START + 2 * DAY
SUPPORT = ["clocks.tsc", "attitude.tf"]
VARIANTS = {
    1: [(EXACT, {"count": 1}), (EXACT, {"count": 105}), (EXACT, {"count": 4, "rates": False})],
    2: [(EXACT, {"count": 1}), (EXACT, {"count": 105}), (DRIFTING, {"count": 7})],
    3: [(EXACT, {"count": 2}), (EXACT, {"count": 211, "run": 2}), (DRIFTING, {"count": 30, "run": 12}),
        (THREE_FIELDS, {"count": 12, "run": 7, "rates": False})],
    4: [(DRIFTING, {"count": 7}), (EXACT, {"count": 102, "degree": 2}), (DRIFTING, {"count": 5, "rates": False})],
    5: [*((clock, {"subtype": code, "count": 21, "run": 10}) for code in range(4) for clock in (EXACT, DRIFTING)),
        (EXACT, {"subtype": 1, "count": 205, "run": 2, "degree": 3}), (EXACT, {"subtype": 0, "count": 30, "degree": 23}),
        (DRIFTING, {"subtype": 3, "count": 12, "rates": False})],
    6: [(EXACT, {"count": 102, "packets": 2, "select_last": 0}), (EXACT, {"count": 9}), (DRIFTING, {"count": 5}),
        (DRIFTING, {"count": 4, "rates": False})],
}
EULER_ORDERS = [(a, b, c) for a in (1, 2, 3) for b in (1, 2, 3) for c in (1, 2, 3) if a != b != c]


def clock_text(code, system, moduli, offsets, delimiter, partitions, rows):
    values = {"SCLK_DATA_TYPE": [1], "SCLK01_TIME_SYSTEM": [system], "SCLK01_N_FIELDS": [len(moduli)], "SCLK01_MODULI": moduli,
              "SCLK01_OFFSETS": offsets, "SCLK01_OUTPUT_DELIM": [delimiter], "SCLK_PARTITION_START": [a for a, _ in partitions],
              "SCLK_PARTITION_END": [b for _, b in partitions]}
    lines = [f"{name}_{-code} = ( {' '.join(map(str, value))} )" for name, value in values.items()]
    return "\n".join([*lines, f"SCLK01_COEFFICIENTS_{-code} = (", *(f"  {' '.join(map(repr, row))}" for row in rows), ")\n"])


def drifting_rows(rng, ticks_per_count, seconds_per_count):
    """Straight pieces that join, from a day before the start."""
    rows, ticks, time = [], 0, START - DAY
    for _ in range(8):
        rate = seconds_per_count * (1 + float(rng.normal(0, 1e-4)))
        rows.append([ticks, time, rate])
        counts = round(rng.uniform(0.3, 0.6) * DAY / seconds_per_count)
        ticks, time = ticks + counts * ticks_per_count, time + counts * rate
    return rows


def write_text_kernels(rng, frames):
    resets = [(256 * 1000, 256 * 120000), (256 * 50, 256 * 90000), (256 * 7000000, 256 * 9000000)]
    clocks = [clock_text(EXACT, 1, [2**32, 256], [0, 0], 1, [(0, 2**40 - 1)], [[0, START - DAY, 1]]),
              clock_text(DRIFTING, 2, [2**32, 256], [0, 0], 1, resets, drifting_rows(rng, 256, 1)),
              clock_text(THREE_FIELDS, 1, [65536, 60, 800], [0, 0, 1], 2, [(48000 * 11, 48000 * 60000)], drifting_rows(rng, 48000, 48))]
    definitions = [f"FRAME_{name} = {code}\nFRAME_{code}_NAME = '{name}'\nFRAME_{code}_CLASS = 3\nFRAME_{code}_CLASS_ID = {code}\n"
                   f"FRAME_{code}_CENTER = {int(code / 1000)}\n" for name, code in frames.items()]
    for path, kind, parts in zip(SUPPORT, ("SCLK", "FK"), (clocks, definitions)):
        Path(path).write_text(f"KPL/{kind}\nWritten by scripts/oracle/attitude.py.\n\\begindata\n" + "\n".join(parts) + "\\begintext\n")


def outcome(function, *args):
    try:
        return function(*args)
    except sp.SpiceyError:
        return None


def add_clocks(answers):
    readings = {
        EXACT: ["1/0", "86400.128"],
        DRIFTING: ["1/5000.128", "5000.128", "2/5000:128", " 2 / 5000  128", "1/5000", "1/5000.", "1/5000.300", "7100000-5", "1/5e3,7",
                   "1/120000.0", "1/120000.1", "4/5000.1", "0/5000", "/5000", "1/999.0", "100000000", "1/5000.1.2", "1/", "noon", ""],
        THREE_FIELDS: ["1/500:10:400", "500.10.400", "500", "500::400", "500 : : 5", "500:70:900", "500:1:0"],
    }
    with answers.loaded("clocks.tsc"):
        for clock, texts in readings.items():
            ets = [*answers.random(START - DAY / 2, START + 5 * DAY), *(sp.sct2e(clock, 256 * 119000 + k) for k in (-1, 0, 1))]
            formatted = [[et, sp.sce2s(clock, et)] for et in ets]
            parsed = [[text, outcome(sp.scs2e, clock, text)] for text in [*texts, *(text for _, text in formatted)]]
            answers.add("clocks", f"clock {clock}", clock=clock, formatted=formatted, parsed=parsed)


def add_frame(answers, name, frame, epochs, rates=True, **labels):
    """A row has no rate where the segments have none. `gaps` are the epochs that CSPICE rejects."""
    matrices = [outcome(sp.sxform if rates else sp.pxform, "J2000", frame, et) for et in epochs]
    rows = [[et, *m[:3, :3].ravel(), *m[3:, :3].ravel()] for et, m in zip(epochs, matrices) if m is not None]
    window = sp.cell_double(2000)
    for file in answers.files[len(SUPPORT):]:
        sp.ckcov(file, sp.namfrm(frame), False, "INTERVAL", 0, "TDB", window)
    answers.add("ck-types", name, frames=["J2000", frame], tolerance=1e-11, **labels, rows=rows,
                gaps=[et for et, m in zip(epochs, matrices) if m is None],
                coverage=[sp.wnfetd(window, k) for k in range(sp.wncard(window))])


def add_types(answers, frames):
    for kind, variants in VARIANTS.items():
        path, names = f"ck-{kind}.bc", [f"CK_{kind}_{k}" for k in range(len(variants))]
        with answers.loaded(*SUPPORT), new_kernel(path, opener=sp.ckopn) as handle:
            edges = [write_ck(handle, answers.rng, kind, frames[name], START, STOP, **options) for name, (_, options) in zip(names, variants)]
        with answers.loaded(*SUPPORT, path):
            for name, (clock, options), bounds in zip(names, variants, edges):
                epochs = [et for et in answers.probes(START, STOP, bounds) if clock == EXACT or et not in bounds]
                add_frame(answers, f"type {kind}, {options}, clock {clock}", name, epochs, options.get("rates", True), subject=f"CK type {kind}")


def add_layers(answers, frames):
    """One segment shows through the gaps of a later one in another base frame. The last, with no rates, never answers."""
    with answers.loaded(*SUPPORT), new_kernel("ck-layers.bc", opener=sp.ckopn) as handle:
        write_ck(handle, answers.rng, 3, frames["LAYERS"], START, STOP, 8, "ECLIPJ2000")
        edges = write_ck(handle, answers.rng, 2, frames["LAYERS"], START + DAY / 2, STOP - DAY / 2, 6, "GALACTIC")
        write_ck(handle, answers.rng, 3, frames["LAYERS"], START, START + DAY, 4, rates=False)
    with answers.loaded(*SUPPORT, "ck-layers.bc"):
        add_frame(answers, "layers", "LAYERS", sorted({*answers.probes(START, STOP, edges), *(edges[:-1] + np.diff(edges) / 2)}))


def add_euler_angles(answers):
    et, source, frame = START + 0.3 * DAY, "CK_3_0", "CK_2_0"
    with answers.loaded(*SUPPORT, "ck-2.bc", "ck-3.bc"):
        transformation = sp.sxform(source, frame, et)
        rotation, velocity = sp.xf2rav(transformation)
        for order in EULER_ORDERS:
            # CSPICE lists the axes, and the angles, from the last turn to the first.
            values = sp.xf2eul(transformation, *order[::-1])[0]
            answers.add("euler-angles", "-".join(map(str, order)), et=et, frames=[source, frame], rotation=list(rotation.ravel()),
                        quaternion=list(sp.m2q(rotation)), angularVelocity=list(velocity), eulerAngles=list(values[2::-1]),
                        eulerRates=list(values[:2:-1]))


def add(answers):
    frames = {f"CK_{kind}_{k}": 1000 * clock - 100 * kind - k for kind, variants in VARIANTS.items() for k, (clock, _) in enumerate(variants)}
    frames["LAYERS"] = 1000 * EXACT
    write_text_kernels(answers.rng, frames)
    add_clocks(answers)
    add_types(answers, frames)
    add_layers(answers, frames)
    add_euler_angles(answers)


if __name__ == "__main__":
    run(__doc__, add)
