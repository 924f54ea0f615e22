import { KernelSet } from '../core/set/kernel-set';
import { asKernelError, KernelError } from '../core/base/errors';
import { type Job, runInSlices } from '../core/base/job';
import { type RememberedAbout, withRememberedAbout } from '../core/set/about-files';
import type { KernelFiles } from '../core/set/members';
import type { AboutStore, Host, SetChoice } from './host';
import { editorOf, type SessionChange, type SessionControl, Snapshot } from './snapshot';

/** Looking at every file before each request would slow a large set; watchers and failed reads cover the rest. */
const FILES_CHECKED_EACH_TIME = 16;

/** Reads the names in comments now, in slices, so that no request has to wait for them. */
function* loadNamed(paths: string[], files: KernelFiles, remap: SetChoice['remap']): Job<KernelSet> {
  const set = yield* KernelSet.load(paths, files, remap);
  let isLoaded = false;
  try {
    yield* set.bodies.readCommentNames();
    isLoaded = true;
    return set;
  } finally {
    if (!isLoaded) set.close();
  }
}

/** One open file, with the kernels loaded beside it. It outlives changes to the files. */
export class Session implements SessionControl {
  /** Counts the loads, so that a stale answer can be told from a fresh one. */
  revision = 0;
  readonly files: KernelFiles;
  private readonly answers: AboutStore;
  private snapshot!: Promise<Snapshot>;
  private readonly listeners = new Set<(change: SessionChange) => void>();
  private isClosed = false;

  constructor(
    readonly host: Host,
    readonly path: string,
    private chosen: SetChoice = { paths: [path], remap: {} },
  ) {
    this.answers = host.answers ?? new Map<string, RememberedAbout>();
    this.files = withRememberedAbout(host.files, (each) => this.recall(each), host.checksums);
    this.load();
  }

  get choice(): SetChoice {
    return this.chosen;
  }

  /** The files as they are now. */
  async current(): Promise<Snapshot> {
    for (let loads = 0; ;) {
      const { revision } = this;
      const snapshot = await this.snapshot.catch(asKernelError);
      if (this.isClosed) throw new KernelError('cancelled', 'The editor was closed.');
      if (revision !== this.revision) continue;
      if (snapshot instanceof KernelError) throw snapshot;
      // A file that is still being written would never be found unchanged.
      if (loads++ > 0 || !snapshot.hasChanged(FILES_CHECKED_EACH_TIME)) return snapshot;
      this.reload();
    }
  }

  choose(choice: SetChoice): void {
    // The standard constants stay beneath the user's own kernels.
    const { constantsPath } = this.host;
    const own = choice.paths.filter((path) => path !== constantsPath);
    this.chosen = own.length < choice.paths.length ? { ...choice, paths: [constantsPath, ...own] } : choice;
    void this.host.editor?.rememberSet(this.chosen);
    this.reload();
  }

  describe(path: string, answers: RememberedAbout): void {
    this.answers.set(path, answers);
    this.reload();
  }

  recall(path: string): RememberedAbout | undefined {
    return this.answers.get(path);
  }

  async askForMore(): Promise<SetChoice | undefined> {
    const added = await editorOf(this.host).pickKernels();
    return added && { ...this.chosen, paths: [...this.chosen.paths.filter((path) => !added.includes(path)), ...added] };
  }

  reload(): void {
    if (this.isClosed) return;
    this.release();
    this.load();
    this.announce('files');
  }

  announce(change: SessionChange): void {
    for (const listener of this.listeners) listener(change);
  }

  /** Returns the function that ends the subscription. */
  onChange(listener: (change: SessionChange) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  close(): void {
    this.isClosed = true;
    this.release();
  }

  private load(): void {
    const revision = ++this.revision;
    const { paths, remap } = this.chosen;
    const isCancelled = (): boolean => this.isClosed || revision !== this.revision;
    this.snapshot = runInSlices(loadNamed(paths, this.files, remap), { isCancelled }).then(
      (set) => new Snapshot(this, set, revision),
    );
    // The failure reaches whoever asks for `current`.
    this.snapshot.catch(() => undefined);
  }

  private release(): void {
    this.snapshot.then(
      (snapshot) => snapshot.set.close(),
      () => undefined,
    );
  }
}
