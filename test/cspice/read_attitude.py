"""Reads CKs through CSPICE. Takes a JSON list of { kernels, instrument, epochs }, and prints what each epoch gives."""
import json
import sys

import spiceypy as sp


def pointing(instrument, et):
    """The rotation from J2000 and the angular velocity if there is one, or nothing in a gap."""
    ticks = sp.sce2c(sp.ckmeta(instrument, "SCLK"), et)
    with sp.no_found_check():
        matrix, velocity, _, found = sp.ckgpav(instrument, ticks, 0, "J2000")
        if found:
            return [*matrix.ravel(), *velocity]
        matrix, _, found = sp.ckgp(instrument, ticks, 0, "J2000")
        return list(matrix.ravel()) if found else None


def read(kernels, instrument, epochs):
    sp.kclear()
    for kernel in kernels:
        sp.furnsh(kernel)
    return [pointing(instrument, et) for et in epochs]


json.dump([read(**request) for request in json.load(sys.stdin)], sys.stdout)
