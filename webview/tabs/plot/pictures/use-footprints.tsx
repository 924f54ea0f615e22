import type { JSX } from 'preact';
import type { Interval } from '../../../../src/core/base/intervals';
import type { MapPolygon } from '../../../../src/core/geometry/surface/map-polygons';
import type { TypedQuery } from '../../../../src/reports/typed-query';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { Saving } from '../../../common/feedback/Saving';
import { Select } from '../../../common/forms/Fields';
import { Menu, type MenuItem } from '../../../common/forms/Menu';
import { useAction } from '../../../host/use-action';
import { useRequest } from '../../../host/use-request';
import { useStored } from '../../../shell/use-stored';
import { useViewer } from '../../../shell/viewer';
import { useInstrumentAtHand } from './use-instrument';

export interface FootprintsView {
  /** Over the span, and at the markers' epoch. */
  spread?: MapPolygon[];
  current?: MapPolygon[];
  /** The View menu and, while footprints are shown, the choice of the instrument. */
  controls?: JSX.Element;
  /** For the Save menu. */
  item?: MenuItem;
  saving: JSX.Element;
  notes: string[];
}

/** An instrument's footprints, where the picture is the ground track of a spacecraft that has one. */
export function useFootprints(plot: TrajectoryPlot, asked: TypedQuery, span: Interval, et: number): FootprintsView {
  const {
    view,
    go,
    ask,
    query: { shape },
  } = useViewer();
  const [isWanted, setWanted] = useStored('plot.footprints', false);
  const { instruments, hasShapeModel } = plot.choices.footprints;
  const isOffered = plot.picture === 'ground' && instruments.length > 0;
  const named = (text?: string): string | undefined =>
    instruments.find((name) => name.toUpperCase() === text?.toUpperCase());
  const atHand = useInstrumentAtHand();
  const instrument = named(view.plotInstrument) ?? named(atHand) ?? instruments[0];
  const query = { ...asked, epoch: '', shape };
  const request = isOffered && isWanted ? { query, instrument, span } : undefined;
  const spread = useRequest('trackFootprints', request);
  const current = useRequest('footprintAt', request && { query, instrument, et });
  const action = useAction('saveFootprints', request);
  const saving = (
    <Saving label="Saving" action={action} done={action.data && `Wrote the footprints to ${action.data}.`} />
  );
  if (!isOffered) return { saving, notes: [] };

  const isOnDsk = shape === 'dsk';
  const items = [
    { label: 'Footprints', isChecked: isWanted, run: () => setWanted(!isWanted) },
    isWanted &&
      hasShapeModel && {
        label: "Use the DSK's shape",
        isChecked: isOnDsk,
        run: () => ask({ shape: isOnDsk ? undefined : 'dsk' }),
      },
  ];
  const controls = (
    <>
      <Menu label="View" items={items} />
      {isWanted && (
        <Select
          label="Footprints of"
          value={instrument}
          options={instruments.map((name) => [name, name])}
          onChange={(plotInstrument) => go({ plotInstrument })}
        />
      )}
    </>
  );
  const { data, refusal, isPending } = spread;
  const drawn = isPending ? undefined : data;
  const status = isPending
    ? ['Finding the footprints…']
    : refusal && [`No footprints can be drawn. ${refusal.message}`];
  return {
    spread: drawn?.polygons,
    current: current.data,
    controls,
    item:
      request && drawn?.polygons.length
        ? { label: 'Footprints as GeoJSON…', run: () => action.run(request) }
        : undefined,
    saving,
    notes: drawn ? [drawn.summary, ...drawn.notes] : (status ?? []),
  };
}
