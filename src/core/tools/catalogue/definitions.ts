// What a text kernel defines, as keys that can be looked up without reading it again.
import type { Job } from '../../base/job';
import { fieldDefinedBy } from '../../geometry/instruments/field-of-view';
import { normalizeName } from '../../naif/names';
import type { TextKernel } from '../../text/parse';
import { STEPS_VARIABLE } from '../../time/leap-seconds';

export interface Definitions {
  /** Keys made by `DEFINES`. */
  defines: string[];
  /** The last epoch in its table of leap seconds or of clock rates. Of two such kernels, the later is the newer. */
  lastEpoch?: number;
}

export const DEFINES = {
  leapSeconds: 'leap seconds',
  clock: (id: number): string => `clock ${Math.abs(id)}`,
  /** By name or by ID. */
  body: (body: number | string): string => `body ${normalizeName(String(body))}`,
  frame: (frame: number | string): string => `frame ${normalizeName(String(frame)).replaceAll(' ', '_')}`,
  /** The frame that a binary PCK or a CK orients under this class ID. */
  frameOfClass: (frameClass: number, classId: number): string => `class ${frameClass} ${classId}`,
  rotation: (body: number): string => `rotation ${body}`,
  radii: (body: number): string => `radii ${body}`,
  gm: (body: number): string => `gm ${body}`,
  fieldOfView: (instrument: number): string => `field ${instrument}`,
};

/** Whether a key was made by one entry of `DEFINES`. Its first word says which. */
export function isKeyOf(sort: keyof typeof DEFINES, key: string): boolean {
  const make = DEFINES[sort];
  return typeof make === 'string' ? key === make : key.startsWith(`${make(0, 0).split(' ')[0]} `);
}

const BODY_CONSTANTS = { PM: DEFINES.rotation, RADII: DEFINES.radii, GM: DEFINES.gm };
const ASSIGNMENTS_IN_STEP = 4096;
/** A clock's coefficients come in rows of count, parallel time and rate. */
const PARALLEL_TIME_FROM_END = -2;

export function* definitionsIn({ assignments }: TextKernel): Job<Definitions> {
  const keys = new Set<string>();
  const frameClasses = new Map<string, { CLASS?: number; CLASS_ID?: number }>();
  let lastEpoch: unknown;
  for (const [i, { name, values }] of assignments.entries()) {
    const [, frame, item] = /^FRAME_(.+?)_(NAME|CLASS_ID|CLASS)$/.exec(name) ?? [];
    const [, body, constant] = /^BODY(-?\d+)_(PM|RADII|GM)$/.exec(name) ?? [];
    const [, clock] = /^SCLK01_COEFFICIENTS_(\d+)$/.exec(name) ?? [];
    const instrument = fieldDefinedBy(name);
    if (name === STEPS_VARIABLE) {
      keys.add(DEFINES.leapSeconds);
      lastEpoch = values.at(-1);
    } else if (clock) {
      keys.add(DEFINES.clock(Number(clock)));
      lastEpoch = values.at(PARALLEL_TIME_FROM_END);
    } else if (name === 'NAIF_BODY_NAME' || name === 'NAIF_BODY_CODE') {
      for (const value of values) keys.add(DEFINES.body(value));
    } else if (instrument !== undefined) {
      keys.add(DEFINES.fieldOfView(instrument));
    } else if (body) {
      keys.add(BODY_CONSTANTS[constant as keyof typeof BODY_CONSTANTS](Number(body)));
    } else if (item === 'NAME') {
      keys.add(DEFINES.frame(frame)).add(DEFINES.frame(values[0]));
    } else if (item) {
      frameClasses.set(frame, { ...frameClasses.get(frame), [item]: values[0] });
    }
    if ((i + 1) % ASSIGNMENTS_IN_STEP === 0) yield;
  }
  for (const { CLASS = 0, CLASS_ID = 0 } of frameClasses.values()) keys.add(DEFINES.frameOfClass(CLASS, CLASS_ID));
  return { defines: [...keys], lastEpoch: typeof lastEpoch === 'number' ? lastEpoch : undefined };
}
