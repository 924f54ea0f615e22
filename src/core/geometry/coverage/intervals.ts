export { totalDuration } from '../../base/intervals';
