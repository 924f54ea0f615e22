// What the editor does to list a folder. It is no part of the library, so the benchmark bundles it from the source.
import { runToEnd } from '../../../src/core/base/job';
import type { Catalogue } from '../../../src/core/tools/catalogue/catalogue';
import { DISK } from '../../../src/platform/node/disk';
import { indexOnDisk } from '../../../src/platform/node/kernel-index';
import { openCatalogue } from '../../../src/reports/finder/folder-needs';

export const catalogueOf = (folder: string): Catalogue => runToEnd(openCatalogue(indexOnDisk(DISK), folder));
