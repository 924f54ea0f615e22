"""Cuts the sample kernel from the copy of JPL's DE421 in the skyfield-data package.

    $SPICE_PYTHON scripts/oracle/sample.py
"""
from pathlib import Path

import skyfield_data
import spiceypy as sp
from inspection import read_comments, read_summaries

SOURCE = Path(skyfield_data.__file__).parent / "data" / "de421.bsp"
SAMPLE = Path(__file__).resolve().parents[2] / "media" / "de421-sample.bsp"
START, STOP = "2024-01-01", "2029-01-01"
NOTE = f"""\
This is an excerpt of DE421, a planetary and lunar ephemeris by W. M. Folkner,
J. G. Williams and D. H. Boggs of NASA's Jet Propulsion Laboratory (JPL),
California Institute of Technology.

It was cut from de421.bsp to {START} .. {STOP} TDB as the sample of
SPICE Kernel Viewer. All 15 segments are here, and their records are unchanged.
The comments above are the original's, so their dates describe the whole file."""


def main():
    start, stop = (sp.tparse(date)[0] for date in (START, STOP))
    source = sp.dafopr(str(SOURCE))
    SAMPLE.unlink(missing_ok=True)
    sample = sp.spkopn(str(SAMPLE), sp.dafrfr(source)[2], 0)
    # spiceypy cannot pass an empty line.
    sp.dafac(sample, [line or " " for line in read_comments(source) + NOTE.splitlines()])
    for name, summary in read_summaries(source):
        sp.spksub(source, summary[:5], name, start, stop, sample)
    sp.spkcls(sample)
    sp.dafcls(source)
    print(f"{SAMPLE.name}: {SAMPLE.stat().st_size} bytes")


if __name__ == "__main__":
    main()
