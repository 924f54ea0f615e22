// What CSPICE answers from a changed text kernel is answered here too, and the check warns of what CSPICE fails on.
import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { attempt } from '../../src/core/base/errors';
import { checkKernel, KernelError, loadKernels } from '../../src/library';
import { Random } from '../fuzz/random';
import { fixture, scratchFolder } from '../support/kernels';
import { mutationsOf } from './text-mutations';
import { type Call, tryInCspice } from './try-kernels';

type Kernels = ReturnType<typeof loadKernels>;
type Results = (number | string)[];

interface Subject {
  file: string;
  /** The variables to change. */
  names: RegExp;
  beside: string[];
  calls: Call[];
  ask(kernels: Kernels): Results;
}

const SEED = 1;
/** About how many mutations are tried. MUTATIONS=Infinity tries all 2,000 or so. */
const SAMPLE = Number(process.env.MUTATIONS ?? 300);
const ET = 821_300_000;
/** Errors here, on purpose: CSPICE ignores the value or takes one that cannot be, and so answers with wrong numbers. */
const STRICTER_HERE = [
  /^TKFRAME_\S+_UNITS = 1$/,
  /^BODY\d+_CONSTANTS_\w+ = '/,
  /^DELTET\/(K|EB) = -?1\.0/,
  /^DELTET\/(M|DELTA_AT) = /,
  /^SCLK_PARTITION_END_62 = \( 0 /,
  /^FRAME_\d+_START = \( '2 026/,
];
/** Angles of 1e11 radians differ by rounding, and CSPICE cannot write the negative counts that this partition has. */
const NOT_COMPARED = /_COEFFS = \( 40.0 -0.03 |^SCLK_PARTITION_START_62 = .* -1792000001/;
/** What is missing then could come from another kernel, which the check of one file cannot know. */
const NEEDS_ANOTHER_KERNEL = /^(not found|SPICE\(FRAMEINFONOTFOUND\))$/;
const scratch = scratchFolder();
const LEAP_SECONDS = 'archive/lsk/leapseconds.tls';
const KITE = [LEAP_SECONDS, 'archive/pck/constants.tpc', 'archive/sclk/kite.tsc', 'archive/fk/kite.tf'].concat([
  'archive/spk/planets.bsp',
  'archive/spk/kite_orbit_predicted.bsp',
  'archive/ck/kite_sc_predicted.bc',
]);

const frame = (file: string, name: string, names: RegExp, beside = KITE): Subject => ({
  file,
  names,
  beside: beside.filter((each) => each !== file),
  calls: [['pxform', 'J2000', name, ET]],
  ask: (kernels) => kernels.transform('J2000', name, ET).rotation,
});

const clock = (id: number, reading: string, names: RegExp): Subject => ({
  file: 'clocks.tsc',
  names,
  beside: [LEAP_SECONDS],
  calls: [
    ['scs2e', id, reading],
    ['sce2s', id, ET],
  ],
  ask: (kernels) => [kernels.parseClock(id, reading), kernels.formatClock(id, ET)],
});

const SUBJECTS: Subject[] = [
  clock(-62, '2/0000050000.100', /_62$/),
  clock(-63, '1/00900:10:005', /^SCLK(01|_PART).*_63$/),
  frame('archive/fk/kite.tf', 'KITE_HGA', /-7770[02]0|KITE_HGA/),
  frame('frames.tf', 'SITE_TOPO', /^TKFRAME_SITE_TOPO/),
  frame('frames.tf', 'TILTED', /^TKFRAME_1400104/),
  frame('frames.tf', 'QUADRATIC_PHASES', /1400201/, ['constants.tpc']),
  frame('constants.tpc', 'QUADRATIC_PHASES', /^BODY6(98)?_/, ['frames.tf']),
  frame('constants.tpc', 'OLD_EQUINOX', /^BODY7(98)?_/, ['frames.tf']),
  frame('dynamic.tf', 'MAGNETIC', /1400503/),
  frame('dynamic.tf', 'ORBITAL_FROZEN', /1400501_(SEC|FREEZE)/),
  frame('dynamic.tf', 'STAR_ROLL', /1400507_PRI/),
  frame('dynamic.tf', 'TRUE_OF_DATE', /1400514/),
  frame('dynamic.tf', 'TUMBLING', /1400517_(EPOCH|A|U)/),
  frame('dynamic.tf', 'PRODUCT', /1400519_(FROM|TO)/),
  frame('dynamic.tf', 'SCHEDULED', /1400521/),
  frame('dynamic.tf', 'DATED', /1400522_(A|S)/),
  {
    file: LEAP_SECONDS,
    names: /^DELTET/,
    beside: [],
    calls: [['str2et', '2026-01-01']],
    ask: (kernels) => [kernels.parseEpoch('2026-01-01')],
  },
  {
    file: 'set.tm',
    names: /^(PATH|KERNELS|NAIF)/,
    beside: [],
    calls: [['gdpool', 'BODY399_GM', 0, 1]],
    ask: (kernels) => kernels.variable('BODY399_GM') ?? [],
  },
];

function askHere(subject: Subject, paths: string[]): Results | KernelError {
  return attempt(() => {
    const kernels = loadKernels(paths);
    try {
      return subject.ask(kernels);
    } finally {
      kernels.close();
    }
  });
}

const agree = (ours: Results, theirs: Results): boolean =>
  ours.length === theirs.length &&
  theirs.every((value, i) =>
    typeof value === 'string' ? value === ours[i] : Math.abs(value - Number(ours[i])) <= 1e-9 + 1e-14 * Math.abs(value),
  );

test('a changed clock, frame, constants or meta-kernel gets the verdicts that it gets from CSPICE', () => {
  for (const name of ['planets.bsp', 'override.bsp', 'constants.tpc']) copyFileSync(fixture(name), scratch.file(name));
  const all = SUBJECTS.flatMap((subject) =>
    mutationsOf(readFileSync(fixture(subject.file), 'utf8'), subject.names).map((each) => ({ subject, ...each })),
  );
  const unchanged = SUBJECTS.map((subject) => ({
    subject,
    statement: 'unchanged',
    text: readFileSync(fixture(subject.file), 'utf8'),
  }));
  const cases = [...unchanged, ...all.filter((_, i) => new Random(SEED, i).below(all.length) < SAMPLE)]
    .map((each, i) => ({ ...each, path: scratch.write(`${i}.tk`, each.text) }))
    .map((each) => ({ ...each, load: [...each.subject.beside.map(fixture), each.path] }));
  const outcomes = tryInCspice<Results | string>(cases.map(({ subject, load }) => ({ load, calls: subject.calls })));
  expect(outcomes.slice(0, unchanged.length).filter((outcome) => typeof outcome === 'string')).toEqual([]);
  const differences = cases.flatMap(({ subject, statement, path, load }, i) => {
    if (NOT_COMPARED.test(statement)) return [];
    const [theirs, ours] = [outcomes[i], askHere(subject, load)];
    const findings = checkKernel(path).filter(({ severity }) => severity !== 'info');
    const warnsOfCspice = findings.some(
      ({ code, message }) => code === 'text-portability' && !/As in CSPICE/.test(message),
    );
    if (typeof theirs === 'string') {
      const isTold = ours instanceof KernelError || warnsOfCspice || findings.some(({ code }) => code === 'frame-name');
      return isTold || NEEDS_ANOTHER_KERNEL.test(theirs) ? [] : `${statement}: no warning of ${theirs}`;
    }
    if (ours instanceof KernelError)
      return STRICTER_HERE.some((pattern) => pattern.test(statement)) ? [] : `${statement}: ${ours.message}`;
    const alarm = findings.find(
      ({ severity, message }) => severity === 'error' || /CSPICE (fails|rejects)/.test(message),
    );
    if (alarm) return `${statement}: CSPICE answers, but the check says: ${alarm.message}`;
    return agree(ours, theirs) || warnsOfCspice ? [] : `${statement}: ${ours}, not ${theirs}`;
  });
  expect(differences).toEqual([]);
}, 600_000);
