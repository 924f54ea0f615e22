import type { RememberedAbout } from '../core/set/about-files';
import { KernelError } from '../core/base/errors';
import type { Job } from '../core/base/job';
import type { ByteSource } from '../core/containers/byte-source';
import type { KernelFiles } from '../core/set/members';
import type { KernelSet } from '../core/set/kernel-set';
import { type DisplayScale, epochLabel, type Rounding } from '../core/time/format';
import type { EditorActions, Host, SetChoice } from './host';

/** The files were loaded again; the settings changed; or another file became worth watching. */
export type SessionChange = 'files' | 'settings' | 'paths';

/** What a handler may ask of its session. */
export interface SessionControl {
  readonly host: Host;
  /** The file that the editor was opened on. */
  readonly path: string;
  readonly choice: SetChoice;
  /** The host's files, with what the user said of each foreign trajectory. */
  readonly files: KernelFiles;
  choose(choice: SetChoice): void;
  /** Remembers what a foreign trajectory does not say of itself, and reads it again. */
  describe(path: string, answers: RememberedAbout): void;
  /** What was last said of a file of this path, whatever it held then. */
  recall(path: string): RememberedAbout | undefined;
  /** Asks for files, and gives the choice that loads them last. */
  askForMore(): Promise<SetChoice | undefined>;
  announce(change: SessionChange): void;
}

/** What a handler works on: a session's files as they were at one load, and the results kept for that load. */
export class Snapshot {
  /** The member that the editor was opened on. */
  readonly primary: number;
  /** The file that it was last compared with. A change to that outdates the comparison, as one to its own would. */
  counterpart?: Pick<ByteSource, 'path' | 'hasChanged'>;
  private readonly results = new Map<string, { key: unknown; value: unknown }>();

  constructor(
    readonly session: SessionControl,
    readonly set: KernelSet,
    readonly revision: number,
  ) {
    const own = set.members.findIndex(({ path, entry }) => path === session.path && !entry);
    // A set that took a folder's place has no file of its own, and what the user picked loads last.
    this.primary = Math.max(0, own >= 0 ? own : set.members.findLastIndex(({ entry }) => !entry));
  }

  get editor(): EditorActions {
    return editorOf(this.session.host);
  }

  get timeScale(): DisplayScale {
    return this.session.host.settings().timeScale;
  }

  /** Writes an epoch in the user's time scale. */
  epochText(et: number, rounding?: Rounding): string {
    return epochLabel(et, this.timeScale, { leap: this.set.leapSeconds, rounding });
  }

  /** Keeps one result in each slot, and works it out again when `key` differs. */
  *remember<T>(slot: string, work: () => Job<T>, key?: unknown): Job<T> {
    const kept = this.results.get(slot);
    if (kept && kept.key === key) return kept.value as T;
    const value = yield* work();
    this.results.set(slot, { key, value });
    return value;
  }

  hasChanged(maxFiles = Infinity): boolean {
    const sources = [this.counterpart, ...this.set.members.slice(0, maxFiles).map(({ source }) => source)];
    return sources.some((source) => source?.hasChanged?.());
  }
}

export function editorOf({ editor }: Host): EditorActions {
  if (!editor) throw new KernelError('unsupported', 'This needs VS Code, or the spice-kernel command.');
  return editor;
}
