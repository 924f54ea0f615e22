import type { KernelKind } from '../../src/core/containers/daf/daf';
import { KINDS } from '../../src/core/segments/kinds';

/** Whether its times are clock ticks, which only a clock dates. */
export const countsTicks = (kind: KernelKind | undefined): boolean =>
  kind !== undefined && KINDS[kind].timeAxis === 'ticks';

/** A kind's noun, as a heading or as the name of its tab. */
export const capitalized = <Noun extends string>(noun: Noun): Capitalize<Noun> =>
  (noun.charAt(0).toUpperCase() + noun.slice(1)) as Capitalize<Noun>;
