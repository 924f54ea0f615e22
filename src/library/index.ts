// The entry for Node.
export * from './types';
export { checkKernel } from './check';
export { inspectKernel, inspectShape } from './inspect';
export { loadKernels, type LoadOptions } from './load';
export type { Selection } from '../core/tools/write/selection';
export { compareKernels } from './compare';
export { mergeKernels, mergeToFolder, subsetKernel, type Written } from './subset';
export type { About } from '../core/base/about';
export { type ConversionOptions, convertKernel } from './convert';
export { STANDARD_CONSTANTS } from '../platform/node/paths';
