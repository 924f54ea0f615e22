import type { JSX } from 'preact';
import type { LookChoice, LookReport, TypedLook } from '../../../../src/reports/look';
import type { CornerTable } from '../../../../src/reports/look-tables';
import { Notice, ErrorNotice } from '../../../common/feedback/Notice';
import { Saving } from '../../../common/feedback/Saving';
import { ComboBox } from '../../../common/forms/ComboBox';
import { CopyMenu } from '../../../common/forms/CopyMenu';
import { EpochField, Select } from '../../../common/forms/Fields';
import { Menu } from '../../../common/forms/Menu';
import { ScrollBox } from '../../../common/tables/Values';
import { useAction } from '../../../host/use-action';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { Remedies } from '../../state/Remedies';
import { Sources } from '../../state/Sources';
import { EpochSpellings, ValueTable } from '../../state/ValueTable';
import { ViewPicture } from './ViewPicture';
import './look.css';

const MAX_UNPLACED_NAMED = 8;

function Corners({ title, headings, rows }: CornerTable): JSX.Element {
  return (
    <section>
      <h3>{title}</h3>
      <ScrollBox label={title}>
        <table class="ruled corners" aria-label={title}>
          <thead>
            <tr>
              <td />
              {headings.map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ name, cells }) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {cells.map((cell) => (
                  <td class="number">{cell}</td>
                ))}
                {cells.length === 0 && (
                  <td class="muted" colSpan={headings.length}>
                    misses
                  </td>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </ScrollBox>
    </section>
  );
}

function Result({ report, asked }: { report: LookReport; asked: TypedLook }): JSX.Element {
  const { perform } = useViewer();
  const { answer, instrument, inView, unplaced, tables, corners } = report;
  const others = unplaced.length > MAX_UNPLACED_NAMED ? ' and others' : '';
  const pinned = { ...asked, shape: report.shape, epoch: `ET ${answer.et}` };
  const saving = useAction('saveFootprint', pinned);
  const seesSurface =
    report.picture.bodies.some(({ isTarget, radii }) => isTarget && radii) &&
    answer.inView.some(({ body }) => body === answer.target);
  const copies = {
    'Copy JSON': () => `${JSON.stringify(answer, null, 2)}\n`,
    'Copy as SpiceyPy': () => perform('lookScript', pinned),
  };
  return (
    <>
      <div class="toolbar answer-heading">
        <h2 aria-live="polite">
          In view of {instrument}: {inView}
        </h2>
        <CopyMenu texts={copies} />
        {(seesSurface || answer.intercept) && (
          <Menu label="Save" items={[{ label: 'Footprint as GeoJSON…', run: () => saving.run(pinned) }]} />
        )}
      </div>
      <Saving label="Saving" action={saving} done={saving.data && `Wrote the footprint to ${saving.data}.`} />
      {answer.warnings?.map((text) => (
        <Notice key={text} severity="warning" text={text} />
      ))}
      {answer.notes?.map((text) => (
        <Notice key={text} severity="info" text={text} />
      ))}
      {unplaced.length > 0 && (
        <p class="muted look-unplaced">
          Not drawn, for lack of data at this epoch: {unplaced.slice(0, MAX_UNPLACED_NAMED).join(', ')}
          {others}.
        </p>
      )}
      <div class="look">
        <ViewPicture report={report} typed={pinned} />
        <div class="columns">
          {tables.map((table) => (
            <ValueTable key={table.title} {...table} />
          ))}
          {corners && <Corners {...corners} />}
          <EpochSpellings epoch={report.epoch} />
        </div>
      </div>
      <Sources steps={report.sources} />
    </>
  );
}

/** What one of a frame's instruments saw at the epoch. */
export function Look({ instruments }: { instruments: string[] }): JSX.Element {
  const { overview, view, query, go, ask } = useViewer();
  const stored = view.look;
  const instrument = instruments.find((name) => name === stored?.instrument) ?? instruments[0];
  const choice: LookChoice = { ...stored, instrument };
  const shape = choice.shape ?? query.shape;
  const { data, refusal, asked, isPending } = useRequest('look', { ...choice, shape, epoch: query.epoch });
  const bodies = useRequest('choices', null).data?.bodies;
  const report = data && !('refusal' in data) ? data : undefined;

  function change({ epoch, ...rest }: Partial<TypedLook>): void {
    const look = { ...choice, ...rest };
    if (epoch === undefined) go({ look });
    else ask({ epoch }, { look });
  }

  return (
    <div class="page">
      <div class="form">
        {instruments.length > 1 && (
          <Select
            isStacked
            label="Instrument"
            value={instrument}
            options={instruments.map((name) => [name, name])}
            onChange={(name) => change({ instrument: name })}
          />
        )}
        <EpochField of="orientation" label="Epoch" value={query.epoch} onChange={(epoch) => change({ epoch })} />
        <ComboBox
          label="Target"
          placeholder={report?.target && `${report.target}, from the view`}
          value={choice.target ?? ''}
          choices={bodies}
          onChange={(target) => change({ target })}
        />
        <Select
          isStacked
          label="Correction"
          value={choice.correction ?? 'CN+S'}
          options={overview.corrections.map(({ name, meaning }) => [name, `${name} – ${meaning}`])}
          onChange={(correction) => change({ correction })}
        />
        {(report ? report.hasShapeModel : data && shape === 'dsk') && (
          <Select
            isStacked
            label="Surface"
            value={shape ?? 'ellipsoid'}
            options={[
              ['ellipsoid', 'Ellipsoid'],
              ['dsk', 'DSK'],
            ]}
            onChange={(name) =>
              ask({ shape: name === 'dsk' ? name : undefined }, { look: { ...choice, shape: undefined } })
            }
          />
        )}
      </div>
      <div class="fades" aria-busy={isPending}>
        <ErrorNotice refusal={refusal} />
        {report && asked && <Result report={report} asked={asked} />}
        {data && asked && 'refusal' in data && <Remedies rejected={data} query={asked} of="look" onChange={change} />}
      </div>
    </div>
  );
}
