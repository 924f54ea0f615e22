// CSPICE's answers about the fixtures, as scripts/oracle/fixtures.py wrote them.
import { readFileSync } from 'node:fs';
import { fixture } from './kernels';

interface Case {
  name: string;
  /** Names for `fixture()`, in loading order. */
  load: string[];
}

interface Bodies {
  target: number | string;
  observer: number | string;
  frame: string;
}

export interface StateCase extends Case {
  query: Bodies & { correction: string };
  /** A position may be off by `km` + `relative` · its length. */
  km: number;
  relative: number;
  /** Ten times `relative` by default. */
  velocityRelative?: number;
  /** Epoch, position (3), velocity (3) and light time. */
  rows: number[][];
}

export interface TransformCase extends Case {
  frames: [from: string, to: string];
  tolerance: number;
  /** As a share of the rate; ten times `tolerance` by default. */
  rateTolerance?: number;
  /** Epoch, rotation (9) and its rate (9). */
  rows: number[][];
}

export interface StructureCase {
  name: string;
  info: {
    kind: string;
    header: Record<string, string | number> & { firstFreeAddress: number };
    comments: string;
    segments: (Record<string, string | number> & { begin: number; end: number })[];
  };
}

interface OrientationCase extends Case {
  classId: number;
  et: number;
  baseFrame: number;
  rotation: number[];
  quaternion: number[];
  angularVelocity: number[];
  /** RA, Dec and prime meridian. */
  pole: number[];
  eulerAngles: number[];
  eulerRates: number[];
}

interface ElementsCase {
  name: string;
  gm: number;
  state: number[];
  elements: Record<string, number>;
  direction: Record<string, number>;
}

interface Topics {
  orientations: OrientationCase;
  elements: ElementsCase;
  structure: StructureCase;
  'spk-types': StateCase;
  'two-line': StateCase;
  chains: StateCase;
  priority: StateCase;
  frames: StateCase;
  corrections: StateCase;
  'meta-kernels': StateCase;
  sample: StateCase;
  sound: StateCase;
  'pck-types': TransformCase;
  /** A row has no rate where the segment stores none. */
  'ck-types': TransformCase & { gaps: number[]; coverage: [number, number][] };
  'euler-angles': Omit<OrientationCase, 'classId' | 'baseFrame' | 'pole'> & { frames: [from: string, to: string] };
  clocks: Case & { clock: number; formatted: [number, string][]; parsed: [string, number | null][] };
  rotations: TransformCase;
  'dynamic-rotations': TransformCase;
  'dynamic-states': StateCase;
  coverage: Case & { body: number; intervals: [number, number][] };
  variables: Case & { values: number[] | string[] };
  refusals: Case & { query: Bodies & { et: number }; code: string; mentions: string[] };
}

export function answers<Topic extends keyof Topics>(topic: Topic): Topics[Topic][] {
  return JSON.parse(readFileSync(fixture(`answers/${topic}.json`), 'utf8'));
}

export function answer<Topic extends keyof Topics>(topic: Topic, name: string): Topics[Topic] {
  const found = answers(topic).find((each) => each.name === name);
  if (!found) throw new Error(`answers/${topic}.json has no case named "${name}"`);
  return found;
}
