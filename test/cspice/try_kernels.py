"""Reads a JSON list of kernels, and prints what CSPICE makes of each: its variables or values, or how it fails."""
import json
import os
import sys

import spiceypy as sp


def variables():
    with sp.no_found_check():
        names = sp.gnpool("*", 0, 5000)[0]
    read = {"N": lambda name, count: sp.gdpool(name, 0, count).tolist(), "C": lambda name, count: list(sp.gcpool(name, 0, count))}
    return {name: read[kind](name, count) for name in names for count, kind in [sp.dtpool(name)]}


def outcome(path):
    try:
        sp.furnsh(path)
        architecture, kind = sp.getfat(path)
        if architecture != "DAF":
            return variables()
        ask = {"SPK": lambda et: sp.spkgeo(-9, et, "J2000", 4)[0], "PCK": lambda et: sp.pxform("J2000", "ITRF93", et)}
        return [ask[kind](et).ravel().tolist() for et in (0, 37, 100)]
    except sp.SpiceyError as error:
        return error.short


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
