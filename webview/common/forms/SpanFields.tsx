import type { JSX } from 'preact';
import type { Interval } from '../../../src/core/base/intervals';
import type { TypedSpan } from '../../../src/reports/typed-query';
import { useStored } from '../../shell/use-stored';
import { useViewer } from '../../shell/viewer';
import { spanTexts } from '../time/epoch-labels';
import { EpochField } from './Fields';

/** A start and a stop to type. What was typed lasts until `owner` changes; until then the rest follows `suggested`. */
export function useSpanFields(
  /** As for `useStored`, like `owner`. */
  name: string,
  suggested: Interval | undefined,
  owner: unknown,
  digits = 3,
  /** Stands for a side that is neither typed nor suggested. Without it, such a span is incomplete. */
  blank?: '',
  /** The suggestion as the user typed it elsewhere. */
  given?: TypedSpan,
): { span?: TypedSpan; fields: JSX.Element; change(texts: Partial<TypedSpan>): void } {
  const { overview } = useViewer();
  const [typed, setTyped] = useStored<Partial<TypedSpan>>(name, {}, owner);
  const [start, stop] = given
    ? [given.start, given.stop]
    : suggested
      ? spanTexts(suggested, overview, digits)
      : [blank, blank];
  const texts = { start: typed.start ?? start, stop: typed.stop ?? stop };
  const change = (news: Partial<TypedSpan>): void => setTyped({ ...typed, ...news });
  const fields = (
    <>
      <EpochField label="Start" value={texts.start ?? ''} onChange={(text) => change({ start: text })} />
      <EpochField label="Stop" value={texts.stop ?? ''} onChange={(text) => change({ stop: text })} />
    </>
  );
  const isComplete = texts.start !== undefined && texts.stop !== undefined;
  return { span: isComplete ? (texts as TypedSpan) : undefined, fields, change };
}
