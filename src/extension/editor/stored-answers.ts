import type { Memento } from 'vscode';
import { aboutIn } from '../../core/base/about';
import type { RememberedAbout } from '../../core/set/about-files';
import type { AboutStore } from '../../viewer/host';

/** Raise it, and migrate in `get`, when the stored shape changes. */
const FORMAT_VERSION = 2;

const keyOf = (path: string): string => `about:${path}`;

/** What the user said of each foreign trajectory of a workspace. */
export class StoredAnswers implements AboutStore {
  constructor(private readonly storage: Pick<Memento, 'get' | 'update'>) {}

  /** Version 1 had no checksum, so its answers are only offered. */
  get(path: string): RememberedAbout | undefined {
    const stored = this.storage.get<Record<string, unknown>>(keyOf(path));
    if (stored?.version !== 1 && stored?.version !== FORMAT_VERSION) return undefined;
    return { about: aboutIn(stored), sha256: typeof stored.sha256 === 'string' ? stored.sha256 : undefined };
  }

  set(path: string, { about, sha256 }: RememberedAbout): void {
    const isEmpty = Object.keys(about).length === 0;
    void this.storage.update(keyOf(path), isEmpty ? undefined : { version: FORMAT_VERSION, sha256, ...about });
  }
}
