"""What is worked out from a state or a rotation: elements, directions, angles, quaternions and angular velocities."""
import numpy as np
import spiceypy as sp
from trajectories import DAY

GM_EARTH = 398600.435436
ORBITS = {
    "an inclined ellipse": [-6045, -3490, 2500, -3.457, 6.618, 2.533],
    "an ellipse on its way in": [9000, -4000, -7000, -3, -2, 3],
    "a hyperbola": [7000, 2000, -1000, -4, 9, 7],
    "an equatorial ellipse": [5000, 5000, 0, -3, 6, 0],
    "a retrograde equatorial ellipse": [5000, 5000, 0, 3, -6, 0],
    "a polar ellipse": [1000, 0, 7000, -7, 0, 2],
}
# Frame, class ID and the frame from which its Euler angles start.
BODIES = [("SPIN_2", 1400002, "ECLIPJ2000"), ("SPIN_3", 1400003, "J2000"), ("SPIN_20", 1400020, "B1950"),
          ("ITRF93", 3000, "ECLIPJ2000"), ("IAU_MOON", 301, "J2000"), ("IAU_JUPITER", 599, "J2000"),
          ("MEAN_AXES", 1400102, "J2000"), ("PERMUTED", 1400103, "J2000"), ("SITE_TOPO", 1400101, "J2000"),
          ("SHIFTED_MERIDIAN", 1400105, "ECLIPJ2000")]


def add(answers, start):
    for name, state in ORBITS.items():
        periapsis, eccentricity, inclination, node, argument, mean, _, _, true, axis, period = sp.oscltx(state, 0, GM_EARTH)
        elements = {"periapsis": periapsis, "eccentricity": eccentricity, "inclination": inclination, "ascendingNode": node,
                    "argumentOfPeriapsis": argument, "trueAnomaly": true, "semiMajorAxis": axis,
                    **({"meanAnomaly": mean, "period": period} if eccentricity < 1 else {})}
        _, longitude, latitude = sp.recrad(state[:3])
        answers.topics["elements"].append({"name": name, "gm": GM_EARTH, "state": state, "elements": elements,
                                           "direction": {"longitude": longitude, "latitude": latitude}})

    et = start + 1.3 * DAY
    with answers.loaded("constants.tpc", "spin.bpc", "frames.tf"):
        for frame, class_id, base in BODIES:
            rotation, spin = sp.xf2rav(sp.sxform("J2000", frame, et))
            meridian, tilt, node = sp.m2eul(rotation, 3, 1, 3)
            euler, _ = sp.xf2eul(sp.sxform(base, frame, et), 3, 1, 3)
            answers.add("orientations", frame, classId=class_id, et=et, baseFrame=sp.namfrm(base),
                        rotation=rotation.ravel().tolist(), quaternion=sp.m2q(rotation).tolist(), angularVelocity=spin.tolist(),
                        pole=[node - np.pi / 2, np.pi / 2 - tilt, meridian],
                        eulerAngles=list(euler[2::-1]), eulerRates=list(euler[:2:-1]))
