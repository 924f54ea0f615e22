import { measureFolder } from './folder.mjs';
import { measureSize } from './size.mjs';
import { measureSpeed } from './speed.mjs';

export function measure(options) {
  measureSpeed(options);
  measureSize(options);
  measureFolder(options);
}
