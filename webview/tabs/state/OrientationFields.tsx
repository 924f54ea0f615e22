import type { JSX } from 'preact';
import { axisNamesOf, DEFAULT_EULER_ORDER, EULER_ORDERS } from '../../../src/core/base/euler-orders';
import type { Choice } from '../../../src/reports/choices';
import { ComboBox } from '../../common/forms/ComboBox';
import { Select } from '../../common/forms/Fields';
import { useViewer } from '../../shell/viewer';

const ORDERS = EULER_ORDERS.map((order): [string, string] => [order, `${order} (${axisNamesOf(order).join(', ')})`]);

interface Props {
  choices?: Record<'orientations' | 'frames', Choice[]>;
  epoch?: JSX.Element | false;
}

/** Which frame, from which, and in what angles. */
export function OrientationFields({ choices, epoch }: Props): JSX.Element {
  const { query, ask } = useViewer();
  return (
    <>
      <ComboBox
        label="Frame or frame class"
        value={query.orientation}
        choices={choices?.orientations}
        onChange={(orientation) => ask({ orientation })}
      />
      <ComboBox
        label="Relative to"
        placeholder="J2000"
        value={query.from ?? ''}
        choices={choices?.frames}
        onChange={(from) => ask({ from })}
      />
      {epoch}
      <Select
        isStacked
        label="Euler angles"
        value={query.eulerOrder ?? DEFAULT_EULER_ORDER}
        options={ORDERS}
        onChange={(eulerOrder) => ask({ eulerOrder })}
      />
    </>
  );
}
