import type { Memento } from 'vscode';
import { type About, aboutIn } from '../../core/base/about';
import type { AboutStore } from '../../viewer/host';

/** Raise it, and migrate in `get`, when the stored shape changes. */
const FORMAT_VERSION = 1;

const keyOf = (path: string): string => `about:${path}`;

/** What the user said of each foreign trajectory of a workspace. */
export class StoredAnswers implements AboutStore {
  constructor(private readonly storage: Pick<Memento, 'get' | 'update'>) {}

  get(path: string): About | undefined {
    const stored = this.storage.get<Record<string, unknown>>(keyOf(path));
    return stored?.version === FORMAT_VERSION ? aboutIn(stored) : undefined;
  }

  set(path: string, about: About): void {
    const isEmpty = Object.keys(about).length === 0;
    void this.storage.update(keyOf(path), isEmpty ? undefined : { version: FORMAT_VERSION, ...about });
  }
}
