"""Asks CSPICE questions about kernels in the working directory, and keeps its answers by topic."""
import contextlib
import json
from collections import defaultdict
from pathlib import Path

import numpy as np
import spiceypy as sp
from inspection import describe

# A directory lists every 100th epoch, so the search changes course at these records.
DIRECTORY_EDGES = [99, 100, 199, 200]


@contextlib.contextmanager
def new_kernel(path, comments=(), opener=sp.spkopn):
    Path(path).unlink(missing_ok=True)
    handle = opener(path, Path(path).stem, 0)
    if comments:
        sp.dafac(handle, list(comments))
    yield handle
    sp.dafcls(handle)


class Answers:
    """test/support/answers.ts has the shape of each kind of case."""

    def __init__(self, seed, random_epochs):
        self.rng = np.random.default_rng(seed)
        self.random_epochs = random_epochs
        self.topics, self.files = defaultdict(list), []

    @contextlib.contextmanager
    def loaded(self, *files):
        # CSPICE needs leap seconds for type 10; the library has them built in.
        for file in ["leapseconds.tls", *files]:
            sp.furnsh(file)
        self.files = list(files)
        yield
        sp.kclear()

    def probes(self, start, stop, edges=()):
        """Both ends; random epochs; and epochs on, beside and exactly midway between record boundaries."""
        picked = [k for k in (0, 1, len(edges) // 2, len(edges) - 2, *DIRECTORY_EDGES) if 0 <= k < len(edges)]
        near = [edges[k] + offset for k in picked for offset in (-0.01, 0, 0.01)]
        midway = [(edges[k] + edges[k + 1]) / 2 for k in picked if k + 1 < len(edges)]
        epochs = {start, stop, *near, *midway, *edges[-1:], *self.random(start, stop)}
        return sorted(float(t) for t in epochs if start <= t <= stop)

    def random(self, start, stop):
        return self.rng.uniform(start, stop, self.random_epochs).tolist()

    def add(self, topic, name, **fields):
        self.topics[topic].append({"name": name, "load": self.files, **fields})

    def structure(self, file):
        self.topics["structure"].append({"name": file, "info": describe(file)})

    def states(self, topic, name, target, observer, epochs, frame="J2000", correction="NONE", km=1e-9, relative=1e-13,
               **labels):
        rows = []
        for et in epochs:
            state, light_time = sp.spkezr(str(target), et, frame, correction, str(observer))
            rows.append([et, *state, light_time])
        query = {"target": target, "observer": observer, "frame": frame, "correction": correction}
        self.add(topic, name, query=query, km=km, relative=relative, **labels, rows=rows)

    def transforms(self, topic, source, target, epochs, tolerance, **labels):
        rows = []
        for et in epochs:
            matrix = sp.sxform(source, target, et)
            rows.append([et, *matrix[:3, :3].ravel(), *matrix[3:, :3].ravel()])
        self.add(topic, f"{source} to {target}", frames=[source, target], tolerance=tolerance, **labels, rows=rows)

    def refusal(self, name, code, target, observer, et, frame="J2000", mentions=()):
        """The code is the library's own; CSPICE only confirms that there is no answer."""
        try:
            sp.spkezr(str(target), et, frame, "NONE", str(observer))
        except sp.SpiceyError:
            query = {"target": target, "observer": observer, "frame": frame, "et": et}
            self.add("refusals", name, query=query, code=code, mentions=list(mentions))
        else:
            raise AssertionError(f"CSPICE has an answer for: {name}")

    def coverage(self, body):
        window = sp.cell_double(2000)
        for file in self.files:
            sp.spkcov(file, body, window)
        intervals = [sp.wnfetd(window, k) for k in range(sp.wncard(window))]
        self.add("coverage", f"{body} in {' and '.join(self.files)}", body=body, intervals=intervals)

    def variable(self, name):
        count, kind = sp.dtpool(name)
        values = sp.gdpool(name, 0, count).tolist() if kind == "N" else list(sp.gcpool(name, 0, count, 256))
        self.add("variables", name, values=values)

    def save(self):
        """One case on each line keeps the files small and their differences readable."""
        Path("answers").mkdir(exist_ok=True)
        for topic, cases in self.topics.items():
            lines = ",\n".join(json.dumps(case, separators=(",", ":")) for case in cases)
            Path("answers", f"{topic}.json").write_text(f"[\n{lines}\n]\n")
