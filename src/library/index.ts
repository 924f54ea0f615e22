export type { Finding, FindingCode, Severity } from '../core/tools/health/finding';
export type { Query } from '../core/set/kernel-set';
export { type ErrorCode, type ErrorDetails, KernelError, type Refusal } from '../core/base/errors';
export type { Source } from '../reports/answer';
export type { OrientationAnswer as Orientation } from '../reports/orientation-answer';
export type { StateAnswer as State } from '../reports/state-answer';
export type { SurfaceAnswer as SurfacePoint, SurfaceQuery } from '../reports/surface-answer';
export type { Body } from '../core/naif/bodies';
export { checkKernel } from './check';
export type { CkSegment, KernelInfo, PckSegment, Segment, SpkSegment } from '../reports/kernel-info';
export type { ShapeInfo, ShapeSegment } from '../reports/shape-info';
export { inspectKernel, inspectShape } from './inspect';
export { type KernelSet, loadKernels, type LoadOptions } from './load';
export type {
  BodyDifference,
  Comparison,
  DifferenceSize,
  KindComparison,
  SkippedBody,
  StructuralChange,
  VariableChange,
  VariableComparison,
} from '../core/tools/compare/comparison';
export type { Selection } from '../core/tools/write/selection';
export { compareKernels } from './compare';
export { mergeKernels, mergeToFolder, subsetKernel } from './subset';
export type { About } from '../core/base/about';
export { type ConversionOptions, convertKernel } from './convert';
export type { FoundEvents, Search } from '../reports/events/answer';
export type { FieldOfView } from '../core/geometry/instruments/field-of-view';
export type { LookAnswer, LookQuery } from '../reports/look-answer';
export type { Site } from '../core/set/site';
export { STANDARD_CONSTANTS } from '../platform/node/paths';
export type { CompareOptions } from '../core/tools/compare/pair';
export type { OrientationOptions } from '../core/set/orientation-query';
