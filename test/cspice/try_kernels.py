"""Reads a JSON list of kernels, and prints what CSPICE makes of each: its variables or values, or how it fails.

An item may instead be the kernels to `load`, and the `calls` to make then, whose results are joined in one list.
"""
import json
import os
import sys

import numpy as np
import spiceypy as sp


def variables():
    with sp.no_found_check():
        names = sp.gnpool("*", 0, 5000)[0]
    read = {"N": lambda name, count: sp.gdpool(name, 0, count).tolist(), "C": lambda name, count: list(sp.gcpool(name, 0, count))}
    return {name: read[kind](name, count) for name in names for count, kind in [sp.dtpool(name)]}


def results(load, calls):
    for path in load:
        os.chdir(os.path.dirname(path))
        sp.furnsh(path)
    return [value for name, *arguments in calls for value in np.ravel(getattr(sp, name)(*arguments)).tolist()]


def outcome(path):
    try:
        if isinstance(path, dict):
            return results(**path)
        sp.furnsh(path)
        architecture, kind = sp.getfat(path)
        if architecture != "DAF":
            return variables()
        ask = {"SPK": lambda et: sp.spkgeo(-9, et, "J2000", 4)[0], "PCK": lambda et: sp.pxform("J2000", "ITRF93", et)}
        return [ask[kind](et).ravel().tolist() for et in (0, 37, 100)]
    except sp.SpiceyError as error:
        return getattr(error, "short", "") or "not found"


def in_child(path):
    """CSPICE ends the process on some files."""
    reader, writer = os.pipe()
    if os.fork() == 0:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        try:
            with os.fdopen(writer, "w") as pipe:
                pipe.write(json.dumps(outcome(path), allow_nan=False))
        finally:
            os._exit(0)
    os.close(writer)
    with os.fdopen(reader) as pipe:
        text = pipe.read()
    os.wait()
    return json.loads(text) if text else "crash"


print(json.dumps([in_child(path) for path in json.load(sys.stdin)]))
