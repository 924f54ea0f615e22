import type { JSX } from 'preact';
import { formatCount } from '../../../../src/core/base/format';
import type { SegmentDetails, StoredValue } from '../../../../src/viewer/tabs/segments/segment-details';
import { CopyMenu } from '../../../common/forms/CopyMenu';
import { IconButton } from '../../../common/Icon';
import { ScrollBox, StoredValues } from '../../../common/tables/Values';
import { useViewer } from '../../../shell/viewer';

interface Props {
  file: number;
  title: string;
  contents: NonNullable<SegmentDetails['contents']>;
}

/** Written from the texts, which keep −0; JSON has no NaN or infinity, so those are quoted. */
function asJson(segment: string, record: number, fields: StoredValue[]): string {
  const lines = fields.map(
    ({ name, value }) => `    ${JSON.stringify(name)}: ${Number.isFinite(Number(value)) ? value : `"${value}"`}`,
  );
  return `{\n  "segment": ${JSON.stringify(segment)},\n  "record": ${record},\n  "fields": {\n${lines.join(',\n')}\n  }\n}\n`;
}

const asText = (segment: string, record: number, fields: StoredValue[]): string =>
  [
    `${segment}, record ${record}`,
    ...fields.map(({ name, value, note = '' }) => `${name}\t${value}\t${note}`.trimEnd()),
    '',
  ].join('\n');

export function RecordFields({ file, title, contents: { record, recordCount, fields } }: Props): JSX.Element {
  const { go } = useViewer();
  return (
    <div class="details-column records">
      <div class="toolbar">
        <h3>Record {formatCount(record + 1)}</h3>
        <span class="whole">
          <IconButton
            icon="left"
            label="Previous record"
            disabled={record === 0}
            onClick={() => go({ record: record - 1 })}
          />
          <IconButton
            icon="right"
            label="Next record"
            disabled={record === recordCount - 1}
            onClick={() => go({ record: record + 1 })}
          />
        </span>
        <span class="spread" />
        <CopyMenu
          texts={{
            'Copy text': () => asText(title, record + 1, fields),
            'Copy JSON': () => asJson(title, record + 1, fields),
          }}
        />
      </div>
      <ScrollBox label="Fields of the record">
        <StoredValues file={file} values={fields} />
      </ScrollBox>
    </div>
  );
}
