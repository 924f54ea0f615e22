import type { JSX } from 'preact';
import type { Refusal } from '../../../src/core/base/errors';
import { Link } from '../../common/Link';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

const WHAT = "Radii, GMs and IAU_ frames from NAIF's pck00011 and gm_de440. They fill only what your kernels lack.";

interface Props {
  refusals: Refusal[];
  /** What they would add to an answer. With it the offer is a quiet line, and without it a remedy's button. */
  gain?: string;
}

/** One click that adds the constants that ship with the viewer. It shows only if they have what is missing. */
export function ConstantsOffer({ refusals, gain }: Props): JSX.Element | null {
  const { perform } = useViewer();
  // The epoch is left out, so that the offer does not blink while one is typed.
  const lacks = refusals.map(({ code, details }) => ({ code, message: '', details: { ...details, et: undefined } }));
  const { data: helps, isPending } = useRequest('constantsHelp', lacks.length > 0 ? lacks : undefined);
  if (!helps || isPending) return null;
  const add = (): unknown => perform('addConstants', null);
  if (!gain) {
    return (
      <button class="primary" title={WHAT} onClick={add}>
        Add the standard constants
      </button>
    );
  }
  return (
    <p class="muted constants-offer">
      <Link title={WHAT} onClick={add}>
        Add the standard constants
      </Link>{' '}
      to see {gain}.
    </p>
  );
}
