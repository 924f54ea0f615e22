// The keys of each object that the library takes. A new call adds its line here.
import { ABOUT_KEYS } from '../core/base/about';
import { PARAMETER_NAMES } from '../core/geometry/quantities/parameters';
import { keyCheck, QUERY_KEYS } from '../reports/argument-keys';

const SELECTION_KEYS = ['start', 'stop', 'bodies'];
const CONDITION_KEYS = [
  'quantity',
  ...PARAMETER_NAMES,
  'relation',
  'value',
  'occultedBy',
  'kind',
  'inViewOf',
  'extent',
  'ra',
  'dec',
];

export const checkKeys = {
  load: keyCheck('pathValues'),
  query: keyCheck(...QUERY_KEYS),
  site: keyCheck('body', 'latitude', 'longitude', 'height'),
  state: keyCheck(...QUERY_KEYS, 'et', 'sources'),
  measure: keyCheck(...QUERY_KEYS, 'et', ...PARAMETER_NAMES),
  surfacePoint: keyCheck(...QUERY_KEYS, 'et', 'point', 'shape', 'method', 'instrument', 'ray', 'planetographic'),
  look: keyCheck('instrument', 'target', 'observer', 'correction', 'shape', 'et'),
  search: keyCheck(...QUERY_KEYS, 'start', 'stop', 'within', 'when', ...CONDITION_KEYS),
  orientation: keyCheck('from', 'eulerOrder', 'sources'),
  subset: keyCheck(...SELECTION_KEYS, 'with'),
  merge: keyCheck(...SELECTION_KEYS),
  convert: keyCheck(...ABOUT_KEYS, 'with'),
  compare: keyCheck('kind', 'id', 'bodies'),
};

/** `state` is called in tight loops, where comparing keys costs nothing and looking them up would. */
export const isUsualStateKey = (key: string): boolean =>
  key === 'target' || key === 'observer' || key === 'et' || key === 'frame' || key === 'correction';
