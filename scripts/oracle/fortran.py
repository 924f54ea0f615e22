"""Calls the routines of CSPICE that have no C wrapper, and so none in spiceypy."""
import ctypes

import numpy as np
import spiceypy as sp
from spiceypy.utils.libspicehelper import libspice


def fortran(name, *args):
    """f2c passes everything by address, and the lengths of the strings last."""
    values, lengths = [], []
    for arg in args:
        if isinstance(arg, str):
            values.append(ctypes.c_char_p(arg.encode()))
            lengths.append(ctypes.c_int(len(arg)))
        else:
            array = np.ascontiguousarray(arg)
            array = array.astype(np.float64 if array.dtype.kind == "f" else np.int32)
            values.append(array.ctypes.data_as(ctypes.c_void_p))
    getattr(libspice, name + "_")(*values, *lengths)
    sp.spiceypy.check_for_spice_error(None)
