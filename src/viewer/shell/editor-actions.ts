import { type Job, waitFor } from '../../core/base/job';
import type { Snapshot } from '../snapshot';

export const copyText = ({ editor }: Snapshot, { text }: { text: string }): Job<void> => waitFor(editor.copy(text));

export const openKernel = ({ editor }: Snapshot, { path }: { path: string }): Job<void> =>
  waitFor(editor.openKernel(path));

export const openText = ({ editor }: Snapshot, { path, line }: { path: string; line?: number }): Job<void> =>
  waitFor(editor.openText(path, line));

export const reopenWith = ({ editor }: Snapshot): Job<void> => waitFor(editor.reopenWith());

export const chooseCounterpart = ({ editor }: Snapshot): Job<void> => waitFor(editor.compareWithAnother());
