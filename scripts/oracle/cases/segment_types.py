"""type-NN.bsp: two days of bodies -1, -2, ... about the Earth, one body for each variant of the type."""
from answers import new_kernel
from spk_writers import write_spk
from trajectories import DAY

# The record count and the writer's options of each segment.
VARIANTS = {
    1: [(1, {}), (101, {}), (12, {})],
    2: [(1, {"degree": 0}), (16, {"degree": 1}), (32, {"degree": 13}), (16, {"late": 2.5})],
    3: [(1, {"degree": 2}), (24, {"degree": 11}), (8, {"late": 2.5})],
    5: [(1, {}), (100, {}), (205, {}), (4, {"speed": 1.6})],
    8: [(2, {"degree": 1}), (60, {"degree": 6}), (60, {"degree": 7})],
    9: [(2, {"degree": 1}), (100, {"degree": 6}), (101, {"degree": 7}), (205, {"degree": 8})],
    10: [(1, {"revs": 15.5, "ecc": 0.001}), (120, {"revs": 14.2, "ecc": 0.01}),
         (4, {"revs": 2.006, "ecc": 0.7}), (4, {"revs": 1.0027, "ecc": 0.0003})],
    12: [(2, {"degree": 3}), (60, {"degree": 5}), (60, {"degree": 7})],
    13: [(2, {"degree": 3}), (100, {"degree": 5}), (101, {"degree": 7}), (205, {"degree": 11})],
    14: [(1, {"degree": 3}), (105, {"degree": 4})],
    15: [*[(1, {"ecc": 0.3, "flag": flag}) for flag in range(4)], (1, {"ecc": 1.4, "flag": 0}), (1, {"ecc": 1.0, "flag": 3})],
    17: [(1, {}), (1, {})],
    18: [(2, {"subtype": 0}), (101, {"subtype": 0}), (205, {"subtype": 1})],
    19: [(3, {"last": 1, "size": 105}), (101, {"last": 0, "size": 3}), (7, {"last": 1})],
    20: [(1, {"degree": 0}), (24, {"degree": 9}), (24, {"degree": 8, "km": 149597870.7, "seconds": DAY})],
    21: [(1, {"size": 15}), (101, {"size": 20}), (12, {"size": 25})],
}
# Propagated types depend on the solver's last digits; type 10 also on which SGP4 code is used.
TOLERANCES = {5: {"relative": 1e-11}, 15: {"relative": 1e-11}, 17: {"relative": 1e-11}, 10: {"km": 1e-3}}


def add(answers, start):
    stop = start + 2 * DAY
    for kind, variants in VARIANTS.items():
        file = f"type-{kind:02}.bsp"
        with new_kernel(file, [f"Synthetic type {kind} segments."]) as handle:
            edges = [write_spk(handle, answers.rng, kind, -1 - k, 399, start, stop, count, **options)
                     for k, (count, options) in enumerate(variants)]
        with answers.loaded(file):
            for k, (count, options) in enumerate(variants):
                first = start + options.get("late", 0) * (stop - start) / count
                name = ", ".join([f"type {kind}", f"body {-1 - k}", f"count {count}", *(f"{a} {b}" for a, b in options.items())])
                answers.states("spk-types", name, -1 - k, 399, answers.probes(first, stop, edges[k]),
                               **TOLERANCES.get(kind, {}), subject=f"SPK type {kind}")
                if first > start:
                    answers.refusal(f"type {kind} records before the coverage", "no-coverage", -1 - k, 399, first - 1)
            answers.refusal(f"type {kind} just past its end", "no-coverage", -1, 399, stop + 0.01)
