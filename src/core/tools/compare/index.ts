export { compareDafs } from './compare';
export type { BodyDifference, Comparison, DifferenceSize, SkippedBody, StructuralChange } from './comparison';
export { type DifferenceSeries, differenceSeries } from './series';
