// CSPICE has no built-in leap seconds, so a set that relies on ours must carry them when it is saved.
import type { Member } from '../../set/members';
import type { Assignment } from '../../text/parse';
import { formatDate, midnightOf } from '../../time/calendar';
import { BUILT_IN_LEAP_SECONDS, STEPS_VARIABLE } from '../../time/leap-seconds';

const { deltaTA, k, eb, m0, m1, steps } = BUILT_IN_LEAP_SECONDS;

const BUILT_IN = new Map([
  ['DELTET/DELTA_T_A', [deltaTA]],
  ['DELTET/K', [k]],
  ['DELTET/EB', [eb]],
  ['DELTET/M', [m0, m1]],
  [STEPS_VARIABLE, steps.flatMap(({ day, offset }) => [offset, midnightOf(day)])],
]);

/** Whether an assignment only repeats the built-in table, as those of a meta-kernel that we saved do. */
export const isBuiltInLeapSeconds = ({ name, append, values }: Assignment): boolean =>
  !append && BUILT_IN.get(name)?.join() === values.join();

/** The variables of a leap-seconds kernel that none of `members` assigns, as lines of a text kernel. */
export function leapSecondLines(members: readonly Member[]): string[] {
  const isAssigned = (wanted: string): boolean =>
    members.some(({ text }) => text?.assignments.some(({ name }) => name === wanted));
  const lines = [...BUILT_IN].flatMap(([name, values]) => {
    if (isAssigned(name)) return [];
    if (name !== STEPS_VARIABLE) return `${name} = ( ${values.join(' ').toUpperCase()} )`;
    return [`${name} = (`, ...steps.map(({ day, offset }) => `    ${offset}, @${formatDate(day)}`), ')'];
  });
  if (lines.length === 0) return [];
  return [
    "The leap seconds of NAIF's naif0012.tls, which no other kernel of this set gives.",
    '\\begindata',
    ...lines,
    '\\begintext',
  ];
}
