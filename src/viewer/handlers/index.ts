import { choices } from './choices';
import { commentPage, findInComments } from './comments';
import { compare, differencePlot, showCommentDifference } from './compare';
import { bodyConstants, variables } from './constants';
import { chooseCounterpart, copyText, openKernel, openText, reopenWith } from './editor-actions';
import { exportSegments, exportStates, previewExport, pythonScript } from './export';
import { gaps } from './gaps';
import { header } from './header';
import { checksums, fullCheck, quickCheck } from './health';
import { bytes, locateBytes, word } from './hex';
import { addKernels, addSuggested, arrangeKernel, locateKernels, saveMetaKernel } from './kernels';
import { orientation } from './orientation';
import { overview } from './overview';
import { orientationPlot, suggestedSpan, trajectoryPlot } from './plot';
import { savePicture } from './saving';
import { recordCount, recordPage, recordsAtEpoch, segmentDetails } from './segment-details';
import { segmentLine, segmentQuery, segmentRows } from './segment-rows';
import { state } from './state';
import { extractSubset, previewSubset, subsetChoices } from './subset';
import { suggestKernels } from './suggestions';

/** Every request that a webview can make. Each takes a snapshot and its parameters, and gives a result or a job. */
// prettier-ignore
export const HANDLERS = {
  overview, choices, header, commentPage, findInComments, bytes, word, locateBytes, variables, bodyConstants,
  segmentRows, segmentLine, segmentQuery, gaps, segmentDetails, recordCount, recordPage, recordsAtEpoch,
  state, orientation, suggestKernels, pythonScript,
  trajectoryPlot, orientationPlot, suggestedSpan, savePicture,
  quickCheck, fullCheck, checksums,
  previewExport, exportStates, exportSegments,
  subsetChoices, previewSubset, extractSubset,
  chooseCounterpart, compare, differencePlot, showCommentDifference,
  addKernels, addSuggested, arrangeKernel, locateKernels, saveMetaKernel,
  copyText, openKernel, openText, reopenWith,
};
