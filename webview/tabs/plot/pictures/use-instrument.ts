import { termsOf } from '../../../../src/reports/events/question';
import { useViewer } from '../../../shell/viewer';

/** The instrument that a picture shows until one is chosen for it: the one that is searched for, plotted or viewed. */
export function useInstrumentAtHand(): string | undefined {
  const { question, showsEvents, plotInstrument, look } = useViewer().view;
  const searched = question && showsEvents ? termsOf(question).find(({ kind }) => kind === 'in-view') : undefined;
  return (searched?.instrument || plotInstrument || look?.instrument)?.trim().toUpperCase();
}
