import type { JSX } from 'preact';
import type { FileInfo } from '../../../src/reports/files';
import { useViewer } from '../../shell/viewer';
import { Select } from './Fields';

/** The file that a tab shows, among those that suit it, and the control that picks another if there is one. */
export function useFileChoice(suits: (file: FileInfo) => boolean): { file: number; picker?: JSX.Element } {
  const { overview, view, go } = useViewer();
  const { files, primary } = overview;
  const options = files.flatMap((file, i) => (suits(file) ? [[String(i), file.name] as const] : []));
  const file =
    [view.file, primary].find((i) => i !== undefined && files[i] && suits(files[i])) ??
    Number(options.at(0)?.[0] ?? primary);
  if (files.length === 1) return { file };
  const onChange = (value: string): void => go({ file: Number(value), bytes: undefined, commentPage: 0 });
  return { file, picker: <Select label="File" value={String(file)} options={options} onChange={onChange} /> };
}
