import type { KernelFiles } from '../core/set/members';
import type { RememberedAbout } from '../core/set/about-files';
import type { Job } from '../core/base/job';
import type { DisplayScale } from '../core/time/format';
import type { KernelIndex } from '../core/tools/catalogue/kernel-index';
import type { FileContent, Platform } from '../platform/platform';
import type { ErrorLog } from '../reports/internal-errors';

export interface Settings {
  timeScale: DisplayScale;
  distanceUnit: 'km' | 'au';
  defaultFrame: string;
}

export const DEFAULT_SETTINGS: Settings = { timeScale: 'TDB', distanceUnit: 'km', defaultFrame: 'J2000' };

/** The kernels that a user put together. */
export interface SetChoice {
  /** The files, in the order of loading. */
  paths: string[];
  /** Replacements for a meta-kernel's `PATH_VALUES` entries. */
  remap: Record<string, string>;
  /** Whether the files were opened together. Otherwise one was opened, and the rest were added to it. */
  isSelection?: boolean;
}

export type { FileContent };

/** What only an editor can do. The promises give nothing when the user dismisses a dialog. */
export interface EditorActions {
  pickKernels(): Promise<string[] | undefined>;
  pickFolder(title: string): Promise<string | undefined>;
  /** A name with no extension is that of a new folder. */
  pickOutput(suggestedName: string, kind: string): Promise<string | undefined>;
  /** The kernels in the workspace. */
  findKernels(): Promise<string[]>;
  /** Never over one of `protect`. */
  writeFile(path: string, content: FileContent, protect: readonly string[]): Job<void>;
  writeFolder: Platform['writeFolder'];
  rememberSet(choice: SetChoice): Promise<void>;
  openKernel(path: string): Promise<void>;
  /** Shows these kernels as one set, in an editor of its own. */
  openSet(paths: string[]): Promise<void>;
  openText(path: string, line?: number): Promise<void>;
  reopenWith(): Promise<void>;
  /** Asks for the other kernel, and sends the viewer to the comparison. */
  compareWithAnother(): Promise<void>;
  showTextDifference(before: { name: string; text: string }, after: { name: string; text: string }): Promise<void>;
  copy(text: string): Promise<void>;
}

/** What the user said of foreign trajectories, by path. */
export interface AboutStore {
  get(path: string): RememberedAbout | undefined;
  set(path: string, answers: RememberedAbout): void;
}

/** What a front gives the viewer. */
export interface Host {
  files: KernelFiles;
  index: KernelIndex;
  /** The folders that it was given. A session on one of them lists its kernels. */
  folders?: readonly string[];
  /** Without it, a session keeps the answers until it is closed. */
  answers?: AboutStore;
  settings(): Settings;
  errorLog: ErrorLog;
  /** Where this installation keeps the standard constants. */
  constantsPath: string;
  checksums: Platform['checksums'];
  /** Absent in a browser, which then reaches only the kernels that it was given. */
  editor?: EditorActions;
  /** How a browser saves a file. */
  download?(name: string, content: FileContent): Job<void>;
}
