import type { KernelKind } from '../containers/daf/daf';
import { ChebyshevReader } from './families/chebyshev/chebyshev';
import { ChebyshevRatesReader } from './families/chebyshev/chebyshev-rates';
import { UnevenChebyshevReader } from './families/chebyshev/chebyshev-uneven';
import { DifferenceLinesReader } from './families/sampled/difference-lines';
import { EvenStatesReader, PacketsReader, UnevenStatesReader } from './families/sampled/discrete-states';
import { EquinoctialReader } from './families/orbits/equinoctial';
import { MiniSegmentsReader } from './families/sampled/mini-segments';
import { PrecessingConicReader } from './families/orbits/precessing-conic';
import { EULER_ANGLES, POINTING, POLE_AND_SPIN, type Components } from './components';
import type { SegmentReader } from './reader';
import type { SegmentData } from './storage/segment-data';
import { TwoBodyStatesReader } from './families/orbits/two-body-states';
import { TwoLineElementsReader } from './families/orbits/two-line-elements';
import { ChebyshevPointingReader } from './families/pointing/chebyshev';
import { ConstantRateReader } from './families/pointing/constant-rate';
import { InstantsReader, LinearPointingReader } from './families/pointing/discrete';
import { PiecewisePointingReader, PointingPacketsReader } from './families/pointing/packets';

export interface SegmentType {
  name: string;
  open: (data: SegmentData) => SegmentReader;
  /** Position and velocity by default. */
  components?: Components;
  /** What rate a CK segment has whose summary says that it stores none, if not that of its interpolation. */
  withoutRates?: 'none' | 'stored';
}

/** The one place that knows type numbers. */
export const SEGMENT_TYPES: Record<KernelKind, Record<number, SegmentType | undefined>> = {
  SPK: {
    1: { name: 'Difference lines', open: (data) => new DifferenceLinesReader(data, false) },
    2: { name: 'Chebyshev position', open: (data) => new ChebyshevReader(data, 3) },
    3: { name: 'Chebyshev state', open: (data) => new ChebyshevReader(data, 6) },
    5: { name: 'Two-body states', open: (data) => new TwoBodyStatesReader(data) },
    8: { name: 'Lagrange, even steps', open: (data) => new EvenStatesReader(data, 'lagrange') },
    9: { name: 'Lagrange, uneven steps', open: (data) => new UnevenStatesReader(data, 'lagrange') },
    10: { name: 'Two-line elements', open: (data) => new TwoLineElementsReader(data) },
    12: { name: 'Hermite, even steps', open: (data) => new EvenStatesReader(data, 'hermite') },
    13: { name: 'Hermite, uneven steps', open: (data) => new UnevenStatesReader(data, 'hermite') },
    14: { name: 'Chebyshev, uneven steps', open: (data) => new UnevenChebyshevReader(data) },
    15: { name: 'Precessing conic', open: (data) => new PrecessingConicReader(data) },
    17: { name: 'Equinoctial elements', open: (data) => new EquinoctialReader(data) },
    18: { name: 'ESOC interpolation', open: (data) => new PacketsReader(data, 1) },
    19: { name: 'ESOC piecewise', open: (data) => new MiniSegmentsReader(data) },
    20: { name: 'Chebyshev velocity', open: (data) => new ChebyshevRatesReader(data) },
    21: { name: 'Extended difference lines', open: (data) => new DifferenceLinesReader(data, true) },
  },
  PCK: {
    2: { name: 'Chebyshev angles', open: (data) => new ChebyshevReader(data, 3), components: EULER_ANGLES },
    3: {
      name: 'Chebyshev angles and spin',
      open: (data) => new UnevenChebyshevReader(data),
      components: POLE_AND_SPIN,
    },
    20: { name: 'Chebyshev angle rates', open: (data) => new ChebyshevRatesReader(data), components: EULER_ANGLES },
  },
  CK: {
    1: {
      name: 'Discrete pointing',
      open: (data) => new InstantsReader(data),
      components: POINTING,
      withoutRates: 'none',
    },
    2: {
      name: 'Constant-rate pointing',
      open: (data) => new ConstantRateReader(data),
      components: POINTING,
      withoutRates: 'stored',
    },
    3: { name: 'Linear interpolation', open: (data) => new LinearPointingReader(data), components: POINTING },
    4: { name: 'Chebyshev pointing', open: (data) => new ChebyshevPointingReader(data), components: POINTING },
    5: { name: 'ESOC interpolation', open: (data) => new PointingPacketsReader(data), components: POINTING },
    6: { name: 'ESOC piecewise', open: (data) => new PiecewisePointingReader(data), components: POINTING },
  },
};

export const typeName = (kind: KernelKind, type: number): string => SEGMENT_TYPES[kind][type]?.name ?? 'Unknown type';
