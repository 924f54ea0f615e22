"""Reads the structure of a binary kernel through CSPICE."""
import spiceypy as sp

SUMMARY_FIELDS = {
    "SPK": ["target", "center", "frame", "type", "begin", "end"],
    "PCK": ["frameClass", "frame", "type", "begin", "end"],
    "CK": ["instrument", "frame", "type", "hasRates", "begin", "end"],
}


def read_comments(handle):
    lines, done = [], False
    while not done:
        count, buffer, done = sp.dafec(handle, 500, 1025)
        lines += buffer[:count]
    return lines


def read_summaries(handle):
    """The name and packed summary of each segment, in file order."""
    found = []
    sp.dafbfs(handle)
    while sp.daffna():
        found.append((sp.dafgn(), sp.dafgs()))
    return found


def describe(path):
    """What `inspectKernel` must report for a little-endian file."""
    id_word, kind = sp.getfat(path)
    handle = sp.dafopr(path)
    nd, ni, internal_name, first, last, free = sp.dafrfr(handle)
    comments = "\n".join(read_comments(handle))
    segments = []
    for name, summary in read_summaries(handle):
        (start, stop), integers = sp.dafus(summary, nd, ni)
        fields = dict(zip(SUMMARY_FIELDS[kind], map(int, integers)))
        fields.pop("hasRates", None)
        segments.append({"name": name, "start": start, "stop": stop, **fields})
    sp.dafcls(handle)
    header = {"idWord": f"{id_word}/{kind}", "internalName": internal_name, "nd": nd, "ni": ni, "byteOrder": "little",
              "firstSummaryRecord": first, "lastSummaryRecord": last, "firstFreeAddress": free}
    return {"kind": kind, "header": header, "comments": comments, "segments": segments}
