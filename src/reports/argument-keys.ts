// A program that writes `abcorr` for `correction` would get the default, and so the answer to another question.
// Every call that takes an object checks its keys here. Keys that resemble none of the call's own are harmless.
import { KernelError } from '../core/base/errors';
import { quote } from '../core/base/format';
import { lettersOf, plausibleNames } from '../core/naif/names';

/** What SPICE, its wrappers and our own other calls name each key. Case and underscores do not count. */
const OTHER_NAMES: Record<string, string | undefined> = {
  target: 'targ trgt targetName targetId body',
  observer: 'obs obsrvr observerName observerId obsName center centre origin',
  frame: 'ref refFrame referenceFrame reference frameName frameId outRef outFrame fixRef',
  correction: 'abcorr abCorrection corr aberration aberrationCorrection lightTimeCorrection',
  et: 'epoch time tdb utc',
  epoch: 'et time tdb utc',
  start: 'begin startEt startTime et0 from',
  stop: 'end stopEt stopTime endTime et1 to',
  from: 'ref refFrame referenceFrame reference relativeTo fromFrame fromStr baseFrame frame',
  eulerOrder: 'euler order axes sequence',
  relation: 'relate',
  value: 'refVal',
  within: 'cnfine confine window windows',
  occultedBy: 'front occulter',
  kind: 'occTyp occultationType',
  other: 'targ2 target2 thirdBody',
  inViewOf: 'inst instrument',
  instrument: 'inst instId',
  extent: 'tShape',
  latitude: 'lat',
  longitude: 'lon long lng',
  height: 'alt altitude elevation',
  bodies: 'body targets ids',
  id: 'naifId objectId',
  center: 'centre origin',
  timeScale: 'timeSystem scale',
  units: 'unit',
  with: 'kernels',
  pathValues: 'remap',
  uri: 'path file kernel',
  when: 'condition',
};

/** A program often spreads defaults for these into a call, so their presence does not show what was meant. */
const OFTEN_SPREAD = ['frame', 'correction'];

const MAX_KEYS_REMEMBERED = 256;

function keyMeantBy(key: string, ours: readonly string[]): string | undefined {
  if (ours.includes(key)) return undefined;
  const isOtherName = (our: string): boolean =>
    OTHER_NAMES[our]?.split(' ').some((name) => lettersOf(name) === lettersOf(key)) ?? false;
  return ours.find(isOtherName) ?? plausibleNames(key, ours, []).at(0);
}

/** Throws for a key that is another name for one of `ours`, or a misspelling of one. Anything but an object passes. */
export type KeyCheck = (given: unknown) => void;

/** Makes the check for a call whose keys are `ours`. Make it once: it remembers what each key resembles. */
export function keyCheck(...ours: string[]): KeyCheck {
  const meanings = new Map<string, string | false>();
  return (given) => {
    if (typeof given !== 'object' || given === null) return;
    for (const key in given) {
      let meant = meanings.get(key);
      if (meant === undefined) {
        meant = keyMeantBy(key, ours) ?? false;
        if (meanings.size < MAX_KEYS_REMEMBERED) meanings.set(key, meant);
      }
      if (meant !== false) requireNoLoss(given as Record<string, unknown>, key, meant);
    }
  };
}

/** The check for a call's last argument. Text or a list in its place, as SpiceyPy would take, has none of the keys. */
export function optionsCheck(...ours: string[]): KeyCheck {
  const checkKeys = keyCheck(...ours);
  return (given) => {
    if (typeof given !== 'string' && !Array.isArray(given)) return checkKeys(given);
    const message = `The options are ${Array.isArray(given) ? 'a list' : quote(given)}, which would be ignored. Give an object, with any of the keys ${ours.join(', ')}.`;
    throw new KernelError('bad-argument', message);
  };
}

/** Beside the key that it resembles, a key is taken to be the program's own, as `step` is beside `stop`. */
function requireNoLoss(given: Record<string, unknown>, key: string, meant: string): void {
  const [value, ourValue] = [given[key], given[meant]];
  const contradicts = OFTEN_SPREAD.includes(meant) && typeof value === 'string' && value !== ourValue;
  if (value === undefined || (ourValue !== undefined && !contradicts)) return;
  const message = `The key ${quote(key)} is not known here, so its value would be ignored. Use ${quote(meant)} in its place.`;
  throw new KernelError('bad-argument', message, { suggestions: [meant] });
}

export const QUERY_KEYS = ['target', 'observer', 'frame', 'correction'] as const;
