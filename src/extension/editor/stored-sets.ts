import type { Memento } from 'vscode';
import type { SetChoice } from '../../viewer/host';

/** Raise it, and migrate in `recall`, when the stored shape changes. */
const FORMAT_VERSION = 1;

const SELECTION_KEY = 'kernelSelection:';
/** A selection outlives its editor, which may be reopened. Only the newest are kept. */
const MAX_SELECTIONS = 100;

const keyOf = (path: string, selection?: string): string =>
  selection === undefined ? `kernelSet:${path}` : SELECTION_KEY + selection;
const isText = (value: unknown): value is string => typeof value === 'string';

/** The set that was last put together around each file of a workspace, and the selections, whose names sort by age. */
export class StoredSets {
  /** `constantsPath` changes with each version of the extension, so only the choice of that file is stored. */
  constructor(
    private readonly storage: Pick<Memento, 'get' | 'update' | 'keys'>,
    private readonly constantsPath: string,
  ) {}

  recall(path: string, selection?: string): SetChoice | undefined {
    const { version, paths, remap, constants, isSelection } =
      this.storage.get<Record<string, unknown>>(keyOf(path, selection)) ?? {};
    if (version !== FORMAT_VERSION || !Array.isArray(paths) || !paths.every(isText) || !paths.includes(path))
      return undefined;
    const entries = Object.entries(remap ?? {}).filter((entry): entry is [string, string] => isText(entry[1]));
    return {
      paths: constants === true ? [this.constantsPath, ...paths] : paths,
      remap: Object.fromEntries(entries),
      ...(isSelection === true && { isSelection }),
    };
  }

  async remember(path: string, { paths, remap, isSelection }: SetChoice, selection?: string): Promise<void> {
    const isPlain = paths.length === 1 && Object.keys(remap).length === 0;
    const own = paths.filter((each) => each !== this.constantsPath || each === path);
    const stored = {
      version: FORMAT_VERSION,
      paths: own,
      remap,
      ...(own.length < paths.length && { constants: true }),
      ...(isSelection && { isSelection }),
    };
    await this.storage.update(keyOf(path, selection), isPlain ? undefined : stored);
    const selections = this.storage.keys().filter((key) => key.startsWith(SELECTION_KEY));
    for (const key of selections.sort().slice(0, -MAX_SELECTIONS)) await this.storage.update(key, undefined);
  }
}
