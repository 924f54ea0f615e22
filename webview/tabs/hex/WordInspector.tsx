import type { JSX } from 'preact';
import { formatCount } from '../../../src/core/base/format';
import { SegmentLink } from '../../common/Link';
import { Facts } from '../../common/tables/Values';
import { useRequest } from '../../host/use-request';
import type { ByteSelection } from '../../shell/view-state';

export function WordInspector({ file, selection }: { file: number; selection: ByteSelection }): JSX.Element {
  const { data: word } = useRequest('word', { file, ...selection });
  const link = word?.link;
  const facts = word && {
    Double: word.double,
    Unit: word.unit,
    Date: word.date,
    Integers: word.integers.join(', '),
    Text: word.text,
    'Byte offset': `${formatCount(word.offset)} (0x${word.offset.toString(16).toUpperCase()})`,
    'DAF address': word.address?.toString(),
    [word.address === undefined ? 'DAS record' : 'DAF record']: formatCount(word.record),
    'Byte order': word.byteOrder,
  };
  return (
    <section class="word-inspector" aria-label="Selected word" aria-live="polite" tabIndex={0}>
      <h2>{word?.name ?? 'Selected word'}</h2>
      <Facts facts={Object.entries(facts ?? {}).flatMap(([label, value]) => (value ? [{ label, value }] : []))} />
      {link && (
        <p>
          <SegmentLink to={link.ref} records={link.record === undefined ? undefined : { first: link.record, count: 1 }}>
            Show the {link.record === undefined ? 'segment' : 'record'}
          </SegmentLink>
        </p>
      )}
    </section>
  );
}
