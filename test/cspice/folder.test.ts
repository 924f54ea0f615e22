import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { mergeToFolder } from '../../src/library';
import { DAY, fixture, scratchFolder, START } from '../support/kernels';

const scratch = scratchFolder();

const ASK = `
import json, sys
import spiceypy as sp
sp.furnsh(sys.argv[1])
def state(target, et):
    try:
        return list(sp.spkezr(target, et, "J2000", "NONE", "MARS")[0])
    except sp.stypes.SpiceyError:
        return None
print(json.dumps([state(target, et) for target in ("KITE", "KITE_CAMERA") for et in json.loads(sys.argv[2])]))
`;

test("CSPICE loads a week's folder, and gets the archive's states of the spacecraft and its camera", () => {
  const [start, stop] = [START + 3 * DAY, START + 10 * DAY];
  mergeToFolder([fixture('archive/mk/kite.tm')], scratch.file('week'), { start, stop });
  const epochs = JSON.stringify(Array.from({ length: 29 }, (_, i) => start + (i * DAY) / 4));
  const ask = (cwd: string, meta: string) =>
    JSON.parse(execFileSync(process.env.SPICE_PYTHON!, ['-B', '-c', ASK, meta, epochs], { cwd, encoding: 'utf8' }));
  const expected = ask(fixture('archive/mk'), 'kite.tm');
  expect(expected.filter(Boolean).length).toBeGreaterThan(45);
  expect(ask(scratch.file('week'), 'week.tm')).toEqual(
    expected.map((state) => state && state.map((x) => expect.closeTo(x, 6))),
  );
});
