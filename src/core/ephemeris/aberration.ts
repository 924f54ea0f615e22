export { CorrectedEvaluator as Aberration } from './corrected';
