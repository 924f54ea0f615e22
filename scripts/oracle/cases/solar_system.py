"""planets.bsp and override.bsp: planets, a moon, and a probe that changes centre in overlapping segments."""
from answers import new_kernel
from spk_writers import write_spk
from trajectories import DAY, Orbit

GM_SUN = 1.32712440041e11
# Body, centre, periapsis and GM.
PLANETS = [(10, 0, 7e5, 50.0), (3, 0, 1.47e8, GM_SUN), (4, 0, 2.07e8, GM_SUN), (5, 0, 7.4e8, GM_SUN),
           (399, 3, 4.4e3, 0.73), (301, 3, 3.6e5, 3.9e5), (499, 4, 1.0, 1e-12), (599, 5, 200.0, 1e-4)]
PROBE, ORPHAN = -77, -88
# Centre, first day and last day.
PROBE_LEGS = [(399, 0, 20), (301, 10, 14), (499, 20, 30), (10, 40, 64)]


def add(answers, start):
    def day(number):
        return start + number * DAY

    write_kernels(answers.rng, day)
    seams = [day(d) + offset for d in (10, 12, 14, 20) for offset in (-1, 0, 1)] + [day(d) for d in (0, 30, 40, 64)]

    with answers.loaded("planets.bsp"):
        for target, observer in [(301, 399), ("Moon", "earth"), ("MARS", "Earth"), ("jupiter  barycenter", "SSB"),
                                 ("EMB", "Sun"), (0, 399), (399, 399), ("499", " 301 ")]:
            answers.states("chains", f"{target} from {observer}", target, observer, answers.probes(start, day(64)))
        answers.states("chains", "a chain that never reaches the barycentre", ORPHAN, 606, [day(1)])
        for observer in (399, 301, 0):
            answers.states("priority", f"the later segment wins, seen from {observer}", PROBE, observer, seams)
        answers.coverage(PROBE)
        answers.refusal("an epoch in a gap", "no-coverage", PROBE, 399, day(35))
        answers.refusal("an epoch just before the start", "no-coverage", 301, 399, start - 0.01)
        answers.refusal("a chain with a missing link", "no-coverage", ORPHAN, 399, day(1), mentions=["606"])
        answers.refusal("a planet that the file lacks", "no-coverage", "SATURN", 399, day(1), mentions=["699"])
        answers.refusal("a misspelt body", "unknown-body", "JUPTER", 399, day(1), mentions=["JUPITER"])
        answers.refusal("an unknown frame", "unknown-frame", 301, 399, day(1), "NO_SUCH_FRAME")

    for files in (["planets.bsp", "override.bsp"], ["override.bsp", "planets.bsp"]):
        with answers.loaded(*files):
            answers.states("priority", f"the later file wins: {files[1]}", PROBE, 399, [*seams, day(33)])
            answers.coverage(PROBE)

    with answers.loaded("set.tm"):
        answers.states("meta-kernels", "loads its kernels in order", PROBE, 399, [day(13), day(33)])
        answers.states("meta-kernels", "names bodies", "test  probe", "MARS", [day(13)])
        answers.states("meta-kernels", "loads text kernels too", 301, 399, [day(13)], "IAU_EARTH", relative=1e-9)
        for name in ("MISSION_PHASES", "BODY399_RADII", "BODY301_PM", "BODY3_NUT_PREC_ANGLES"):
            answers.variable(name)


def write_kernels(rng, day):
    def smooth(periapsis, gm):
        return Orbit(rng, day(0), periapsis, gm, noise=0)

    with new_kernel("planets.bsp", ["A made-up solar system."]) as handle:
        for body, center, periapsis, gm in PLANETS:
            write_spk(handle, rng, 2, body, center, day(0), day(64), 16, name="made up", orbit=smooth(periapsis, gm), degree=12)
        for center, a, b in PROBE_LEGS:
            write_spk(handle, rng, 3, PROBE, center, day(a), day(b), 8, name="probe", orbit=smooth(9e5, 4e5))
        write_spk(handle, rng, 2, ORPHAN, 606, day(0), day(64), 2, name="orphan")
    with new_kernel("override.bsp") as handle:
        write_spk(handle, rng, 2, PROBE, 399, day(12), day(35), 8, orbit=smooth(8e5, 4e5))
