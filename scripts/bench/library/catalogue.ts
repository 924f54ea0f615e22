// What the editor does to list a folder. It is no part of the library, so the benchmark bundles it from the source.
import { runToEnd } from '../../../src/core/base/job';
import { Catalogue } from '../../../src/core/tools/catalogue/catalogue';
import { DISK } from '../../../src/platform/node/disk';
import { indexOnDisk } from '../../../src/platform/node/kernel-index';

export const catalogueOf = (folder: string): Catalogue => runToEnd(Catalogue.of(indexOnDisk(DISK), folder));
