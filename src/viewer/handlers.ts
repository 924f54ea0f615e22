import { folderCopies, folderRows, folderSummary } from './folder/folder-rows';
import {
  folderNeeds,
  folderPaths,
  openFolderFile,
  openFolderSet,
  saveFolderMetaKernel,
  showFolder,
} from './folder/folder-set';
import { commentPage, findInComments } from './tabs/comments/comments';
import { compare, differencePlot, showCommentDifference } from './tabs/compare/compare';
import { bodyConstants } from './tabs/constants/constants';
import { variables, variableValues } from './tabs/constants/variables';
import { chooseCounterpart, copyText, openKernel, openText, reopenWith } from './shell/editor-actions';
import {
  columnChoices,
  exportError,
  exportSegments,
  exportStates,
  previewExport,
  pythonScript,
} from './tabs/export/export';
import { gaps, segmentLine, segmentQuery, segmentRows } from './tabs/segments/segment-rows';
import { frameRows } from './tabs/frames/frames';
import { look, lookRelief, lookScript, saveFootprint } from './tabs/frames/look';
import { segmentMasking } from './tabs/segments/masking';
import { header } from './tabs/header/header';
import { checksums, fullCheck, quickCheck } from './tabs/health/health';
import { bytes, locateBytes, word } from './tabs/hex/hex';
import {
  addKernels,
  addSuggested,
  arrangeKernel,
  locateKernels,
  saveMetaKernel,
  useNearbyFolder,
} from './tabs/kernels/kernels';
import { kernelRows } from './tabs/kernels/kernel-rows';
import { addNamingKernel, namingKernel } from './tabs/kernels/naming-kernel';
import { answerImport, importForm, importPreview } from './shell/import-form';
import { overview } from './shell/overview';
import { events, eventsScript, exportEvents } from './tabs/plot/events';
import { centralBody } from './tabs/plot/pictures';
import { orientationPlot } from './tabs/plot/orientation';
import { suggestedSpan, trajectoryPlot, typedSpan } from './tabs/plot/plot';
import { seriesScript } from './tabs/plot/series';
import { shapeSegments } from './tabs/shape/segments';
import { saveObj, shapePicture, shapePoint, shapeSurfaces } from './tabs/shape/shape';
import { bodyMesh } from './tabs/plot/body-shape';
import { footprintAt, saveFootprints, trackFootprints } from './tabs/plot/footprints';
import { craftAt } from './tabs/plot/craft';
import { pageError } from './shell/page-error';
import { saveBinary } from './shell/save-binary';
import { savePicture } from './shell/saving';
import { recordCount, recordPage, recordsAtEpoch, segmentDetails } from './tabs/segments/segment-details';
import { addConstants, choices, constantsHelp, noteRemedies, orientation, readEpochs, state } from './tabs/state/state';
import { extractSubset, previewSubset, subsetChoices } from './tabs/subset/subset';
import { suggestKernels } from './tabs/state/suggestions';
import { addAttitudeKernels, attitudeKernels, whyTicks } from './tabs/kernels/attitude-kernels';

/** Every request that a webview can make. Each takes a snapshot and its parameters, and gives a result or a job. */
// prettier-ignore
export const HANDLERS = {
  overview, choices, header, commentPage, findInComments, bytes, word, locateBytes,
  variables, variableValues, bodyConstants, frameRows, look, lookScript, kernelRows, namingKernel, addNamingKernel,
  whyTicks, attitudeKernels, addAttitudeKernels,
  segmentRows, segmentLine, segmentQuery, gaps, segmentDetails, segmentMasking, recordCount, recordPage, recordsAtEpoch,
  state, orientation, readEpochs, noteRemedies, suggestKernels, constantsHelp, addConstants, pythonScript,
  trajectoryPlot, orientationPlot, suggestedSpan, typedSpan, centralBody, seriesScript, savePicture,
  events, exportEvents, eventsScript,
  lookRelief, saveFootprint, trackFootprints, footprintAt, saveFootprints,
  bodyMesh, craftAt, shapeSurfaces, shapePicture, shapePoint, shapeSegments, saveObj,
  quickCheck, fullCheck, checksums,
  columnChoices, exportError, previewExport, exportStates, exportSegments,
  subsetChoices, previewSubset, extractSubset, saveBinary,
  importForm, importPreview, answerImport,
  chooseCounterpart, compare, differencePlot, showCommentDifference,
  addKernels, addSuggested, arrangeKernel, locateKernels, useNearbyFolder, saveMetaKernel,
  folderSummary, folderRows, folderCopies, folderPaths, folderNeeds,
  openFolderFile, openFolderSet, saveFolderMetaKernel, showFolder,
  copyText, openKernel, openText, reopenWith, pageError,
};
