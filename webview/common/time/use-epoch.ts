import { attempt, KernelError } from '../../../src/core/base/errors';
import { type EpochReading, readEpoch } from '../../../src/core/time/parse';
import { readClockText } from '../../../src/core/time/spellings/clock';
import { useRequest } from '../../host/use-request';
import { useViewer } from '../../shell/viewer';

/** What typed text reads as, if anything. Only the host has the clocks, so it is asked about what may be a reading. */
export function useEpoch(text: string, of: 'state' | 'orientation' = 'state'): EpochReading | undefined {
  const { overview, query } = useViewer();
  const isForHost = readClockText(text) !== undefined;
  const { data, isPending } = useRequest('readEpochs', isForHost ? { texts: [text], query, of } : undefined);
  if (isForHost) return isPending ? undefined : data?.[0];
  const epoch = attempt(() => readEpoch(text, overview.leap));
  return epoch instanceof KernelError ? undefined : epoch;
}
