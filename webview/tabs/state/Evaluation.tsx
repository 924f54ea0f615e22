import type { ComponentChildren, JSX } from 'preact';
import type { Unanswered } from '../../../src/reports/remedies';
import type { TypedQuery } from '../../../src/reports/typed-query';
import type { Result } from '../../../src/viewer/protocol';
import { CopyMenu, type CopyTexts } from '../../common/forms/CopyMenu';
import { Notice, ErrorNotice } from '../../common/feedback/Notice';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';
import { NoteRemedies } from './NoteRemedies';
import { QueryForm } from './QueryForm';
import { Remedies } from './Remedies';

type Kind = 'state' | 'orientation';

interface Props<K extends Kind> {
  of: K;
  show: (report: Exclude<Result<K>, Unanswered>, query: TypedQuery) => JSX.Element;
}

/** The query's form, and below it the answer or the error, which follows each keystroke. */
export function Evaluation<K extends Kind>({ of, show }: Props<K>): JSX.Element {
  const { data, refusal, asked, isPending } = useRequest<Kind>(of, useViewer().query);
  return (
    <div class="page">
      <QueryForm of={of} hasEpoch />
      <div class="fades" aria-busy={isPending}>
        <ErrorNotice refusal={refusal} />
        {data &&
          asked &&
          ('refusal' in data ? (
            <Remedies rejected={data} query={asked} of={of} />
          ) : (
            show(data as Exclude<Result<K>, Unanswered>, asked)
          ))}
      </div>
    </div>
  );
}

interface HeadingProps {
  of: Kind;
  children: ComponentChildren;
  copies: CopyTexts;
  warnings: string[];
  notes: string[];
}

export function AnswerHeading({ of, children, copies, warnings, notes }: HeadingProps): JSX.Element {
  return (
    <>
      <div class="toolbar answer-heading">
        <h2 aria-live="polite">{children}</h2>
        <CopyMenu texts={copies} />
      </div>
      {warnings.map((text) => (
        <Notice severity="warning" text={`A lost segment might have answered instead. ${text}`} />
      ))}
      {notes.map((text) => (
        <Notice key={text} severity="info" text={text}>
          <NoteRemedies note={text} of={of} />
        </Notice>
      ))}
    </>
  );
}
