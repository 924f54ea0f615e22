export { clamp } from './numbers';
