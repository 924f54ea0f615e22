"""Kernels that matter for their layout: summary chains, names, comments and seams."""
import spiceypy as sp
from answers import new_kernel
from pck_writers import write_pck
from spk_writers import write_spk
from trajectories import DAY

COMMAND_LINK = "[link](command:workbench.action.quit)"
MARKUP = ["<script>alert(1)</script> & <b>not bold</b>", " ", "=SUM(A1:A2)", COMMAND_LINK]
ODD_NAMES = ["X" * 40, "<img src=x onerror=alert(1)>", "  padded", COMMAND_LINK, "=SUM(A1:A2)"]
SUMMARIES_IN_A_RECORD = 25


def add(answers, start):
    rng = answers.rng
    long_comment = [f"line {n}: " + "ephemeris " * int(rng.integers(0, 9)) + "end" for n in range(120)]
    for file, count, comments in [("full-record.bsp", SUMMARIES_IN_A_RECORD, MARKUP), ("many.bsp", 61, long_comment)]:
        with new_kernel(file, comments) as handle:
            for k in range(count):
                name = ODD_NAMES[k] if k < len(ODD_NAMES) else f"arc {k}"
                write_spk(handle, rng, 2, -100 - k % 7, 399, start + k * DAY, start + (k + 1) * DAY, 2, name=name)

    with new_kernel("no-segments.bsp", ["Nothing but a comment."]):
        pass

    with new_kernel("orientation.bpc", ["ITRF93 in daily segments."], sp.pckopn) as handle:
        for k in range(27):
            write_pck(handle, rng, 2, 3000, "ECLIPJ2000", start + k * DAY, start + (k + 1) * DAY, 1)

    with new_kernel("pointing.bc", [], sp.ckopn) as handle:
        ticks, quaternions, rates = [0.0, 9.0], [[1, 0, 0, 0]] * 2, [[0, 0, 0]] * 2
        sp.ckw03(handle, *ticks, -77000, "J2000", True, "attitude", 2, ticks, quaternions, rates, 1, [0.0])

    with new_kernel("sound.bsp") as handle:
        for kind, body, count, degree in [(2, -1, 24, 11), (13, -2, 60, 7), (3, -3, 24, 11)]:
            write_spk(handle, rng, kind, body, 399, start, start + 2 * DAY, count, degree=degree)

    # -1 jumps, -2 has a gap, and the first segment of -3 is masked.
    with new_kernel("seams.bsp") as handle:
        for body, a, b in [(-1, 0, 1), (-1, 1, 2), (-2, 0, 1), (-2, 1.5, 2), (-3, 0.5, 1), (-3, 0, 2)]:
            write_spk(handle, rng, 13, body, 399, start + a * DAY, start + b * DAY, 30)

    for file in "full-record.bsp many.bsp no-segments.bsp orientation.bpc pointing.bc sound.bsp seams.bsp".split():
        answers.structure(file)
    with answers.loaded("seams.bsp"):
        for body in (-1, -2, -3):
            answers.coverage(body)
        answers.states("priority", "the later segment owns a shared bound", -1, 399, [start + DAY + d for d in (-1, 0, 1)])
        answers.states("priority", "a masked segment is never used", -3, 399, [start + 0.75 * DAY])
    with answers.loaded("many.bsp"):
        answers.coverage(-100)
        answers.states("priority", "segments in every summary record", -104, 399, [start + d * DAY for d in (4.5, 32.5, 60.5)])
    with answers.loaded("sound.bsp"):
        for body in (-1, -2, -3):
            answers.states("sound", f"body {body}", body, 399, [start + DAY + 60])
