// Searches the whole of the CK that standard input names. A process of its own shows its memory.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { GCProfiler } from 'node:v8';
import { loadKernels } from '../../../dist/index.js';
import { writeKernel } from '../kernel-writer.mjs';
import { hermiteSegment, ORBITER } from '../orbiter.mjs';
import { fastest } from '../timing.mjs';

const { paths, seconds } = JSON.parse(readFileSync(0, 'utf8'));
const orbit = `${paths[1]}.bsp`;
writeKernel(orbit, [hermiteSegment('orbit', 0, 500, Math.ceil(seconds / 500) + 1)]);
const kernels = loadKernels([...paths, orbit]);
const search = { ...ORBITER, frame: 'BUS', quantity: 'x', relation: '>', value: 0, start: 0, stop: seconds };

const profiler = new GCProfiler();
profiler.start();
const milliseconds = fastest(1, () => assert.ok(kernels.findEvents(search).intervals.length > seconds / 10_000));
// The most that any collection left on the heap. Pages lie outside it, in a cache of a fixed size.
const kept = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize);
const megabytes = kept.reduce((a, b) => Math.max(a, b)) / 1e6;
console.log(JSON.stringify({ milliseconds, megabytes, pages: process.memoryUsage().arrayBuffers / 1e6 }));
