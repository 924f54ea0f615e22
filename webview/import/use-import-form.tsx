import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { Link } from '../common/Link';
import { useStored } from '../shell/use-stored';
import { useViewer } from '../shell/viewer';
import { ImportForm } from './ImportForm';

/** The form, while a trajectory of the set needs answers or the user is changing them; else a line with those given. */
export function useImportForm(): { form?: JSX.Element; answers?: JSX.Element } {
  const { files, primary, revision } = useViewer().overview;
  const [changing, setChanging] = useStored<number | undefined>('import.changing', undefined, files.length);
  /** The load for which the user put the questions off. */
  const [putOff, setPutOff] = useState<number>();
  const unanswered = files.findIndex(({ error, about }) => error && (about || error.code === 'incomplete-import'));
  const isForced = unanswered === primary;
  const file = changing ?? (isForced || putOff !== revision ? unanswered : -1);
  if (files[file]) {
    const close = (): void => {
      setChanging(undefined);
      setPutOff(revision);
    };
    return { form: <ImportForm key={files[file].path} file={file} onClose={isForced ? undefined : close} /> };
  }
  const lines = files.flatMap(({ name, about, error }, index) =>
    about || error?.code === 'incomplete-import' ? (
      <p class="muted" key={index}>
        {about ? `Given for ${name}: ${Object.values(about).join(' · ')}` : `${name} needs answers.`}{' '}
        <Link onClick={() => setChanging(index)}>{about ? 'Change…' : 'Answer…'}</Link>
      </p>
    ) : (
      []
    ),
  );
  return { answers: <>{lines}</> };
}
