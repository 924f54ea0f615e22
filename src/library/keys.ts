// The keys of each object that the library takes. A new call adds its line here.
import { ABOUT_KEYS } from '../core/base/about';
import { KernelError } from '../core/base/errors';
import { PARAMETER_NAMES } from '../core/geometry/quantities/parameters';
import { CONDITION_KEYS } from '../reports/events/answer';
import { keyCheck, optionsCheck, QUERY_KEYS } from '../reports/argument-keys';

const SELECTION_KEYS = ['start', 'stop', 'bodies'];
const checkOrientationKeys = optionsCheck('from', 'eulerOrder', 'sources');

/** `from` in place of `to` would give the inverse rotation, so `to` has advice of its own. */
function checkOrientation(options: unknown): void {
  checkOrientationKeys(options);
  if (typeof options !== 'object' || options === null || Reflect.get(options, 'to') === undefined) return;
  throw new KernelError(
    'bad-argument',
    'The key "to" is not known here, so its value would be ignored. The rotation is to the frame in the first argument, and from the frame in "from".',
  );
}

export const checkKeys = {
  load: optionsCheck('pathValues'),
  query: keyCheck(...QUERY_KEYS),
  site: keyCheck('body', 'latitude', 'longitude', 'height'),
  state: keyCheck(...QUERY_KEYS, 'et', 'sources'),
  measure: keyCheck(...QUERY_KEYS, 'et', ...PARAMETER_NAMES),
  surfacePoint: keyCheck(...QUERY_KEYS, 'et', 'point', 'shape', 'method', 'instrument', 'ray', 'planetographic'),
  look: keyCheck('instrument', 'target', 'observer', 'correction', 'shape', 'et'),
  search: keyCheck(...QUERY_KEYS, 'start', 'stop', 'within', 'when', ...CONDITION_KEYS),
  orientation: checkOrientation,
  subset: optionsCheck(...SELECTION_KEYS, 'with'),
  merge: optionsCheck(...SELECTION_KEYS),
  convert: optionsCheck(...ABOUT_KEYS, 'with'),
  compare: optionsCheck('kind', 'id', 'bodies'),
};

/** `state` is called in tight loops, where comparing keys costs nothing and looking them up would. */
export const isUsualStateKey = (key: string): boolean =>
  key === 'target' || key === 'observer' || key === 'et' || key === 'frame' || key === 'correction';
