import type { JSX } from 'preact';
import type { Craft } from '../../../../src/viewer/tabs/plot/craft';
import { Select } from '../../../common/forms/Fields';
import type { MenuItem } from '../../../common/forms/Menu';
import { useRequest } from '../../../host/use-request';
import { useStored } from '../../../shell/use-stored';
import { useViewer } from '../../../shell/viewer';
import { useInstrumentAtHand } from './use-instrument';

interface CraftView {
  craft?: Craft;
  /** For the View menu. It brings up `choice`. */
  item: MenuItem | false;
  choice?: JSX.Element;
}

const NONE = 'none';

/** The spacecraft's axes and field of view at an epoch, and the choice of the instrument. */
export function useCraft(et: number): CraftView {
  const { overview, query } = useViewer();
  const [instrument, setInstrument] = useStored<number | null | undefined>('plot.fieldOfView', undefined);
  const mayHaveAttitude = overview.listed.includes('CK') || overview.holds.frames;
  const usual = useInstrumentAtHand();
  const request = mayHaveAttitude ? { query: { ...query, epoch: '' }, et, instrument, usual } : undefined;
  const craft = useRequest('craftAt', request).data ?? undefined;
  const { instruments = [] } = craft ?? {};
  if (instruments.length === 0) return { craft, item: false };
  const shown = instruments.find(({ id }) => id === (instrument ?? craft?.field?.id)) ?? instruments[0];
  if (instrument === undefined)
    return { craft, item: { label: 'Choose the field of view…', run: () => setInstrument(shown.id) } };
  const choice = (
    <Select
      label="Field of view"
      value={instrument === null ? NONE : String(shown.id)}
      options={[[NONE, 'None'], ...instruments.map(({ id, name }) => [String(id), name] as const)]}
      onChange={(value) => setInstrument(value === NONE ? null : Number(value))}
    />
  );
  return { craft, item: false, choice };
}
