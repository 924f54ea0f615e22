export type { EphemerisData as Sources, Evaluator, Provenance } from './evaluator';
export { GeometricEvaluator as Geometry } from './geometric';
