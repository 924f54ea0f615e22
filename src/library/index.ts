export type { Finding } from '../core/analysis/health/finding';
export type { Query } from '../core/ephemeris/kernel-set';
export { type ErrorCode, type ErrorDetails, KernelError } from '../core/errors';
export type { Orientation } from '../core/frames/orientation-report';
export type { Body } from '../core/naif/bodies';
export { checkKernel } from './check';
export { inspectKernel, type KernelInfo, type Segment } from './inspect';
export { type KernelSet, loadKernels, type State } from './load';
export type {
  BodyDifference,
  Comparison,
  DifferenceSize,
  SkippedBody,
  StructuralChange,
} from '../core/analysis/compare';
export type { Selection } from '../core/analysis/subset';
export { compareKernels } from './compare';
export { subsetKernel } from './subset';
