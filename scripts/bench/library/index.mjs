import { measureFolder } from './folder.mjs';
import { measureLongAttitude } from './long-attitude.mjs';
import { measureSearches } from './searches.mjs';
import { measureSize } from './size.mjs';
import { measureSpeed } from './speed.mjs';

export function measure(options) {
  measureSpeed(options);
  measureSearches(options);
  measureSize(options);
  measureLongAttitude(options);
  measureFolder(options);
}
