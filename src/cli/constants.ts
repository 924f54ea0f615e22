// --constants, which loads the radii, GMs and IAU_ frames that ship with the command.
import { Option } from 'commander';
import type { Refusal } from '../core/base/errors';
import { runToEnd } from '../core/base/job';
import type { Member } from '../core/set/members';
import { DISK } from '../platform/node/disk';
import { STANDARD_CONSTANTS } from '../platform/node/paths';
import { constantsWouldHelp } from '../reports/standard-constants';

export interface ConstantsOptions {
  constants?: boolean;
}

/** For every command that evaluates. */
export const constantsOption = (): Option =>
  new Option('--constants', "use NAIF's radii, GMs and IAU_ frames wherever the files give none");

/** Whether the option would supply what one of the errors lacks. */
export const constantsHelp = (members: readonly Member[], refusals: readonly Refusal[]): boolean =>
  runToEnd(constantsWouldHelp(DISK, STANDARD_CONSTANTS, members, refusals));
