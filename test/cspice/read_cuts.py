"""Reports what CSPICE reads in subsets and in their sources. Cases come as JSON on standard input."""
import json
import sys

import numpy as np
import spiceypy as sp


def answers(path, kind, queries):
    sp.kclear()
    sp.furnsh(sys.argv[1])
    sp.furnsh(path)
    if kind == "PCK":
        return np.array([np.ravel(sp.tisbod("J2000", q["body"], q["et"])) for q in queries])
    return np.array([sp.spkgeo(q["body"], q["et"], sp.frmnam(q["frame"]), q["center"])[0] for q in queries])


def comments(path):
    handle = sp.dafopr(path)
    count, lines, _ = sp.dafec(handle, 1000, 1000)
    sp.dafcls(handle)
    return "\n".join(lines[:count])


def extend(path):
    """Adds a segment and enough comments to move every record, and returns the bodies that the file then has."""
    sp.kclear()
    handle = sp.spkopa(path)
    sp.spkw08(handle, -999, 399, "J2000", 0.0, 1.0, "added", 1, 2, [[1.0] * 6] * 2, 0.0, 1.0)
    sp.dafac(handle, ["a later comment " * 4] * 40)
    sp.spkcls(handle)
    return list(sp.spkobj(path))


def report(case):
    bodies = extend(case["cut"]) if case.get("extend") else None
    source, cut = (answers(case[which], case["kind"], case["queries"]) for which in ("source", "cut"))
    error = np.linalg.norm(source - cut, axis=1) / np.linalg.norm(source, axis=1)
    return {"relativeError": float(error.max()), "comments": comments(case["cut"]), "bodies": bodies}


json.dump([report(case) for case in json.load(sys.stdin)], sys.stdout)
