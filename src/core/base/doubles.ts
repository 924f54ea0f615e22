export { nextDown, nextUp, spacingAt } from './numbers';
