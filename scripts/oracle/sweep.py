"""Asks CSPICE for every frame and every body of one kernel set, and prints the answers as JSON for scripts/sweep.mjs.

    $SPICE_PYTHON scripts/oracle/sweep.py KERNEL...
"""
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import spiceypy as sp

EPOCHS_OF_EACH = 6
FRAME_CLASSES = range(1, 7)
rng = np.random.default_rng(1)


def attempt(function, *arguments):
    try:
        return function(*arguments)
    except sp.SpiceyError:
        return None


def load(paths, scratch):
    for k, path in enumerate(map(Path, paths)):
        # CSPICE takes a meta-kernel's paths from the working directory.
        os.chdir(path.parent)
        if path.suffix.startswith(".x"):
            binary = Path(scratch, str(k))
            subprocess.run([Path(sys.executable).with_name("tobin"), path.name, binary], check=True, capture_output=True)
        sp.furnsh(str(binary) if path.suffix.startswith(".x") else path.name)


def windows(kind, objects_of, cover):
    """For each body or instrument in the loaded files of a kind, the spans that it has data in."""
    found = {}
    for path in (sp.kdata(k, kind)[0] for k in range(sp.ktotal(kind))):
        for code in objects_of(path):
            attempt(cover, path, code, found.setdefault(code, sp.cell_double(200_000)))
    return {code: [sp.wnfetd(window, k) for k in range(sp.wncard(window))] for code, window in found.items()}


def epochs_in(spans):
    """Random epochs inside the spans, and the middle of one gap."""
    inside = [float(rng.uniform(*spans[k])) for k in rng.integers(len(spans), size=EPOCHS_OF_EACH)] if spans else []
    return inside + [(before[1] + after[0]) / 2 for before, after in zip(spans[:1], spans[1:])]


def rotation(frame, et):
    """With its rate, where the CKs have angular velocities."""
    matrix = attempt(sp.sxform, "J2000", frame, et)
    matrix = attempt(sp.pxform, "J2000", frame, et) if matrix is None else matrix[:, :3]
    return None if matrix is None else matrix.ravel().tolist()


def state(target, observer, correction, et):
    """A position alone, where the CKs have no angular velocities."""
    answer = attempt(sp.spkez, target, et, "J2000", correction, observer)
    if not answer and correction == "NONE":
        answer = attempt(sp.spkgps, target, et, "J2000", observer)
    return answer and answer[0].tolist()


def main():
    with tempfile.TemporaryDirectory() as scratch:
        load([os.path.abspath(path) for path in sys.argv[1:]], scratch)
        attitudes = windows("CK", sp.ckobj, lambda path, code, window: sp.ckcov(path, code, False, "INTERVAL", 0, "TDB", window))
        bodies = windows("SPK", sp.spkobj, sp.spkcov)
        shared = [et for spans in attitudes.values() for et in epochs_in(spans)]
        shared += [et for spans in bodies.values() for et in epochs_in(spans)[:1]][:EPOCHS_OF_EACH]
        names = sorted({sp.frmnam(code) for kind in FRAME_CLASSES for code in sp.kplfrm(kind)})
        frames = [{"frame": name, "rows": [[et, rotation(name, et)] for et in shared]} for name in names]
        states = []
        for body, spans in bodies.items():
            rows = []
            for et in shared + epochs_in(spans):
                with sp.no_found_check():
                    _, summary, _, is_found = sp.spksfs(body, et, 41)
                if is_found:
                    queries = [(int(sp.spkuds(summary)[1]), "NONE"), (0, "NONE"), (10, "LT+S")]
                    rows += [[et, observer, correction, state(body, observer, correction, et)] for observer, correction in queries]
            states.append({"body": body, "rows": rows})
        json.dump({"frames": frames, "bodies": states}, sys.stdout)


if __name__ == "__main__":
    main()
