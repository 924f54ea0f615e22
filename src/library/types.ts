// What both entries export: the error, and the types of questions and answers.
export type { Finding, FindingCode, Severity } from '../core/tools/health/finding';
export type { Query } from '../core/set/kernel-set';
export { type CallRemedy, type ErrorCode, type ErrorDetails, KernelError, type Refusal } from '../core/base/errors';
export type { Source } from '../reports/answer';
export type { OrientationAnswer as Orientation } from '../reports/orientation-answer';
export type { StateAnswer as State } from '../reports/state-answer';
export type { SurfaceAnswer as SurfacePoint, SurfaceQuery } from '../reports/surface-answer';
export type { QuantityAnswer as Measurement } from '../reports/quantity-answer';
export type { Body } from '../core/naif/bodies';
export type { CkSegment, KernelInfo, PckSegment, Segment, SpkSegment } from '../reports/kernel-info';
export type { ShapeInfo, ShapeSegment } from '../reports/shape-info';
export type { KernelSet } from './loaded-kernels';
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
export type { FoundEvents, Search } from '../reports/events/answer';
export type { FieldOfView } from '../core/geometry/instruments/field-of-view';
export type { LookAnswer, LookQuery } from '../reports/look-answer';
export type { Site } from '../core/set/site';
export type { CompareOptions } from '../core/tools/compare/pair';
export type { OrientationOptions } from '../core/set/orientation-query';
