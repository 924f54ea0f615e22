// The tools that evaluate. Each gives the library's answer, with the names, dates and units that a reader needs.
import type { Interval } from '../../core/base/intervals';
import { notesOnClocks } from '../../core/set/clock-epochs';
import type { KernelSet } from '../../core/set/kernel-set';
import { DEFAULT_CORRECTION, DEFAULT_FRAME } from '../../core/set/query';
import { displayScaleOf, epochLabel } from '../../core/time/format';
import { QUERY_KEYS } from '../../reports/argument-keys';
import { answerSearch } from '../../reports/events/answer';
import { epochContextOf, orientationOf } from '../../reports/orientation';
import { orientationAnswer } from '../../reports/orientation-answer';
import { failureOf } from '../../reports/remedies';
import { failureOfSpan } from '../../reports/span-remedies';
import { answerState, stateOf } from '../../reports/state';
import { StateAnswers } from '../../reports/state-answer';
import { convertTime } from '../../reports/time';
import { readSpan, type TypedQuery } from '../../reports/typed-query';
import { type Fields, textField } from '../commands/arguments';
import { epochField, failureIn, inputCheck, kernelPaths, type Tool, withKernels } from './call';

const SET_KEYS = ['kernels', 'constants'];
const checkKeys = {
  state: inputCheck(...SET_KEYS, ...QUERY_KEYS, 'epoch'),
  orientation: inputCheck(...SET_KEYS, 'frame', 'from', 'eulerOrder', 'epoch'),
  time: inputCheck('kernels', 'epoch'),
  search: inputCheck(...SET_KEYS, ...QUERY_KEYS, 'start', 'stop', 'when'),
};

const queryOf = (input: Fields, epoch: string): TypedQuery => ({
  target: textField(input, 'target'),
  observer: textField(input, 'observer'),
  frame: textField(input, 'frame', DEFAULT_FRAME),
  correction: textField(input, 'correction', DEFAULT_CORRECTION),
  epoch,
  orientation: '',
});

const loadedPaths = ({ members }: KernelSet): string[] => members.map(({ path }) => path);
const distinct = (...lists: (readonly string[] | undefined)[]): string[] => [
  ...new Set(lists.flatMap((list) => list ?? [])),
];

export const state: Tool = (call) => {
  checkKeys.state(call.input);
  const query = queryOf(call.input, epochField(call.input, 'epoch'));
  return withKernels(call, kernelPaths(call), function* (set) {
    const report = yield* answerState(set, query);
    if ('refusal' in report)
      return yield* failureIn(call, set, report.refusal, report.remedies, (larger) => stateOf(larger, query));
    const { range, rangeRate, speed, groups, isTimeDifference } = report;
    return {
      ...new StateAnswers(set, query).at(report.et, true),
      readAs: { target: report.target, observer: report.observer, epoch: set.readEpoch(query.epoch, query).reading },
      ...(isTimeDifference
        ? { units: 'This is no position: the first component is TT−TDB in seconds.' }
        : { range, rangeRate, speed, units: 'km, km/s and seconds; et is TDB seconds past J2000' }),
      quantities: groups.map(({ title, convention, values }) => ({
        title,
        convention,
        values: values.map((each) => `${each.title}: ${each.text} ${each.shownUnit}`.trim()),
      })),
      notes: distinct(report.notes, notesOnClocks(set, [query.epoch], query)),
    };
  });
};

export const orientation: Tool = (call) => {
  const { input } = call;
  checkKeys.orientation(input);
  const from = textField(input, 'from', DEFAULT_FRAME);
  const query: TypedQuery = {
    orientation: textField(input, 'frame'),
    from,
    eulerOrder: input.eulerOrder === undefined ? undefined : textField(input, 'eulerOrder'),
    epoch: epochField(input, 'epoch'),
    target: '',
    observer: '',
    frame: from,
    correction: DEFAULT_CORRECTION,
  };
  return withKernels(call, kernelPaths(call, { areOptional: true }), function* (set) {
    const failed = failureOf(set, query, (tried) => orientationOf(set, tried));
    if (failed) {
      const remedies = failed.remedies.map(({ label, change: { orientation: frame, ...rest } }) => ({
        label,
        change: { frame, ...rest },
      }));
      return yield* failureIn(call, set, failed.refusal, remedies, (larger) => orientationOf(larger, query));
    }
    const context = epochContextOf(query);
    const { et, reading } = set.readEpoch(query.epoch, context);
    const answer = orientationAnswer(set, query.orientation, et, { ...query, sources: true });
    return {
      ...answer,
      readAs: { epoch: reading },
      units:
        'radians and rad/s; matrices are by rows, and turn vectors from "from" to "frame"; the quaternion has its scalar first',
      notes: distinct(answer.notes, notesOnClocks(set, [query.epoch], context)),
    };
  });
};

export const time: Tool = (call) => {
  checkKeys.time(call.input);
  const epoch = epochField(call.input, 'epoch');
  return withKernels(call, kernelPaths(call, { areOptional: true }), function* (set) {
    const query = { target: '', observer: '', frame: '', correction: '', orientation: '', epoch };
    const failed = failureOf(set, query, (tried) => convertTime(set, tried.epoch));
    if (failed)
      return yield* failureIn(call, set, failed.refusal, failed.remedies, (larger) => convertTime(larger, epoch));
    return { ...convertTime(set, epoch), kernels: loadedPaths(set) };
  });
};

export const search: Tool = (call) => {
  const { input } = call;
  checkKeys.search(input);
  const span = { start: epochField(input, 'start'), stop: epochField(input, 'stop') };
  const query = queryOf(input, span.start);
  const when = textField(input, 'when');
  return withKernels(call, kernelPaths(call), function* (set) {
    // With no data anywhere in the span, "no events" would be the wrong thing to tell.
    const failed = yield* failureOfSpan(set, query, span);
    if (failed) {
      const remedies = [...failed.spans, ...failed.remedies];
      return yield* failureIn(call, set, failed.refusal, remedies, (larger) => stateOf(larger, query));
    }
    const [start, stop] = readSpan(set, span, query);
    const { target, observer, frame, correction } = query;
    const answer = yield* answerSearch(set, { target, observer, frame, correction, start, stop, when });
    const scale = displayScaleOf(set.readEpoch(span.start, query));
    const dated = (interval: Interval): string =>
      [...new Set(interval)].map((et) => epochLabel(et, scale, { leap: set.leapSeconds })).join(' to ');
    return {
      ...answer,
      count: answer.intervals.length,
      dates: answer.intervals.map(dated),
      datesNotSearched: answer.gaps.map(dated),
      notes: distinct(answer.notes, notesOnClocks(set, [span.start, span.stop], query)),
      kernels: loadedPaths(set),
    };
  });
};
