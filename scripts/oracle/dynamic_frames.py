"""Writes dynamic.tf, with dynamic frames of every family and switch frames, and CSPICE's answers about them.

    $SPICE_PYTHON scripts/oracle/dynamic_frames.py [--out FOLDER] [--seed N] [--epochs N]

The frames are defined on the kernels that archive.py writes.
"""
import shutil
from pathlib import Path

from fixtures import FIXTURES, START, run
from trajectories import DAY

ARCHIVE = [f"archive/{name}" for name in (
    "pck/constants.tpc", "sclk/kite.tsc", "fk/kite.tf", "spk/planets.bsp", "spk/kite_orbit_predicted.bsp",
    "spk/kite_structures.bsp", "ck/kite_sc_measured.bc", "ck/kite_platform.bc")]
DYNAMIC, SWITCH, FIRST_ID = 5, 6, 1400500
# A prime meridian leaves about 1e-11 rad, and the differences that give an acceleration magnify that in a rate.
TOLERANCE, RATE_TOLERANCE = 1e-10, 1e-5


def vector(kind, axis, **keywords):
    return {"VECTOR_DEF": kind, "AXIS": axis, **keywords}


def between(kind, axis, observer, target, correction="NONE", **more):
    return vector(kind, axis, OBSERVER=observer, TARGET=target, ABCORR=correction, **more)


def position(*arguments):
    return between("OBSERVER_TARGET_POSITION", *arguments)


def velocity(frame, *arguments):
    return between("OBSERVER_TARGET_VELOCITY", *arguments, FRAME=frame)


def near_point(*arguments):
    return between("TARGET_NEAR_POINT", *arguments)


def constant(frame, axis, direction, **more):
    return vector("CONSTANT", axis, FRAME=frame, SPEC="RECTANGULAR", VECTOR=direction, **more)


def two_vector(primary, secondary, **more):
    prefixed = {f"{prefix}_{key}": value for prefix, each in (("PRI", primary), ("SEC", secondary)) for key, value in each.items()}
    return {"FAMILY": "TWO-VECTOR", **prefixed, **more}


def of_date(plane, **more):
    return {"FAMILY": f"{plane}_AND_EQUINOX_OF_DATE", "PREC_MODEL": "EARTH_IAU_1976", "CENTER": 399, **more}


def definitions():
    """For each subject of the accuracy table, its frames."""
    orbit = two_vector(position("-Z", "KITE", "MARS"), velocity("J2000", "X", "MARS", "KITE"))
    star = vector("CONSTANT", "+y", FRAME="J2000", SPEC="RA/DEC", UNITS="DEGREES", RA=96.0, DEC=-52.7)
    dipole = vector("CONSTANT", "Z", FRAME="IAU_EARTH", SPEC="LATITUDINAL", UNITS="RADIANS", LONGITUDE=5.03, LATITUDE=1.39)
    euler = {"FAMILY": "EULER", "RELATIVE": "IAU_MARS", "EPOCH": START, "AXES": [3, 1, 2], "UNITS": "ARCMINUTES",
             "ANGLE_1_COEFFS": [700.0, 2e-3], "ANGLE_2_COEFFS": [-1900.0], "ANGLE_3_COEFFS": [40.0, -3e-2, 1e-9]}
    rotating = {"ROTATION_STATE": "ROTATING"}
    return {
        "Two-vector frames": {
            "ORBITAL": orbit,
            "ORBITAL_FROZEN": {**orbit, "RELATIVE": "IAU_MARS", "FREEZE_EPOCH": START + DAY},
            "ORBITAL_INERTIAL": {**orbit, "RELATIVE": "IAU_MARS", "ROTATION_STATE": "INERTIAL"},
            "MAGNETIC": two_vector(position("X", 399, 10, "LT+S"), dipole, CENTER=399, RELATIVE="ECLIPJ2000"),
            "NADIR": two_vector(near_point("Z", "KITE", "MARS"), velocity("IAU_MARS", "-Y", "MARS", "KITE")),
            "SUBLUNAR": two_vector(near_point("Y", "EARTH", "MOON", "CN+S"), position("X", "EARTH", "SUN", "XLT")),
            "SEEN_VELOCITY": two_vector(velocity("IAU_MARS", "X", "EARTH", "KITE", "LT+S"), constant("J2000", "Z", [0, 0.1, 2])),
            "STAR_ROLL": two_vector({**star, "OBSERVER": "KITE", "ABCORR": "S"}, position("-X", "KITE", "EARTH", "XCN+S")),
            "AIMED": two_vector(constant("IAU_MARS", "Z", [1, 2, 0.5], OBSERVER="KITE", ABCORR="XS"), star),
            "SEEN_MERIDIAN": two_vector(constant("IAU_MARS", "X", [1, 0, 0.2], OBSERVER="EARTH", ABCORR="CN"), star),
            "BORESIGHT": two_vector(constant("KITE_CAMERA", "Z", [0, 0, 1]), position("X", "KITE_CAMERA", "SUN")),
            "NESTED": two_vector(constant("ORBITAL", "Y", [0, 1, 0]), velocity("TRUE_OF_DATE", "Z", "SUN", "MARS")),
        },
        "Frames of date": {
            "MEAN_OF_DATE": of_date("MEAN_EQUATOR", **rotating),
            "MEAN_OF_1950": of_date("MEAN_EQUATOR", FREEZE_EPOCH=-1.577e9, RELATIVE="GALACTIC"),
            "TRUE_OF_DATE": of_date("TRUE_EQUATOR", NUT_MODEL="EARTH_IAU_1980", **rotating),
            "TRUE_INERTIAL": of_date("TRUE_EQUATOR", NUT_MODEL="EARTH_IAU_1980", ROTATION_STATE="INERTIAL"),
            "ECLIPTIC_OF_DATE": of_date("MEAN_ECLIPTIC", OBLIQ_MODEL="EARTH_IAU_1980", RELATIVE="ECLIPJ2000", **rotating),
        },
        "Euler frames": {"TUMBLING": euler, "TUMBLING_INERTIAL": {**euler, "ROTATION_STATE": "INERTIAL"}},
        "Product frames": {
            "PRODUCT": {"FAMILY": "PRODUCT", "RELATIVE": "ECLIPJ2000", "FROM_FRAMES": ["IAU_MARS", "GALACTIC"],
                        "TO_FRAMES": ["KITE_SPACECRAFT", "IAU_MOON"]},
        },
        "Switch frames": {
            "BEST_ATTITUDE": {"CLASS": SWITCH, "ALIGNED_WITH": ["ORBITAL", "KITE_SPACECRAFT", "KITE_ARRAY"]},
            "SCHEDULED": {"CLASS": SWITCH, "ALIGNED_WITH": [10014, 17, -777000],
                          "START": [START + d * DAY for d in (0, 2, 3)], "STOP": [START + d * DAY for d in (11, 5, 25)]},
            "DATED": {"CLASS": SWITCH, "ALIGNED_WITH": ["J2000", "BEST_ATTITUDE"],
                      "START": ["2026 JAN 01 TDB", "2026-01-03T12:00"], "STOP": ["2026 FEB 01", "2026 JAN 09 06:00 TDB"]},
        },
    }


def kernel_text(frames):
    def spelled(value):
        if isinstance(value, list):
            return f"( {' '.join(map(spelled, value))} )"
        return f"'{value}'" if isinstance(value, str) else repr(value)

    lines = ["KPL/FK", "", "Dynamic frames of every family, and switch frames, for the kernels in archive/.", "", "\\begindata", "",
             "BODY301_RADII = ( 1900 1700 1400 )"]
    for code, (name, keywords) in enumerate(frames.items(), FIRST_ID):
        style = {} if "CLASS" in keywords else {"CLASS": DYNAMIC, "RELATIVE": "J2000", "DEF_STYLE": "PARAMETERIZED"}
        items = {"NAME": name, "CLASS_ID": code, "CENTER": 499, **style, **keywords}
        lines += ["", f"FRAME_{name} = {code}", *(f"FRAME_{code}_{key} = {spelled(value)}" for key, value in items.items())]
    return "\n".join([*lines, "", "\\begintext", ""])


def add(answers):
    if not FIXTURES.samefile("."):
        shutil.copytree(FIXTURES / "archive", "archive", dirs_exist_ok=True)
    subjects = definitions()
    Path("dynamic.tf").write_text(kernel_text({name: each for frames in subjects.values() for name, each in frames.items()}))

    def epochs(first_day, last_day):
        return answers.random(START + first_day * DAY, START + last_day * DAY)

    switches = [START + d * DAY for d in (1, 2, 2.75, 3, 4.25, 5, 9, 10.5, 11, 13)]
    with answers.loaded(*ARCHIVE, "dynamic.tf"):
        for subject, frames in subjects.items():
            for name in frames:
                ets = switches + epochs(0.1, 11) if subject == "Switch frames" else epochs(4.6, 9.9)
                answers.transforms("dynamic-rotations", "J2000", name, ets, TOLERANCE, rateTolerance=RATE_TOLERANCE, subject=subject)
        for frame in ("NADIR", "ORBITAL_FROZEN", "ORBITAL_INERTIAL", "TRUE_OF_DATE", "TUMBLING", "BEST_ATTITUDE", "KITE_CAMERA"):
            for target, observer, correction in [("KITE_CAMERA", 301, "NONE"), (10, 399, "LT+S"), (499, "KITE", "XCN")]:
                answers.states("dynamic-states", f"{target} from {observer} in {frame}, {correction}", target, observer,
                               epochs(4.6, 9.9), frame, correction, km=1e-6, relative=1e-10, velocityRelative=RATE_TOLERANCE)


if __name__ == "__main__":
    run(__doc__, add)
