/**
 * Binary images of regular codes whose checks all carry one set of labels: sections IV and V of Haymaker and
 * Kelley, "Structured Bit-Interleaved LDPC Codes for MLC Flash Memory". Bit p of each symbol is on page p.
 */

import { checkChoice, checkInteger, checkList, checkOptions } from '../../../algebra/checks.ts';
import { sumOf } from '../../../algebra/sum.ts';
import { Code } from '../../../code/code.ts';
import { range } from '../../../construct/qc-edges.ts';
import { checkFieldSize, NonBinaryCode } from '../../nonbinary/code.ts';
import { type CheckType, mergeTypes } from '../check-types.ts';
import { neighboursByRow, type PageProfile } from './profile.ts';
import { type PageChannel, type PageEvolutionOptions, pageThreshold } from './threshold.ts';

const MAX_COLUMN_WEIGHT = 16;
const MAX_ROW_WEIGHT = 256;
/** Random labels give up to (row weight + 1) ^ pages types. */
const MAX_RANDOM_TYPES = 2 ** 16;
const MAX_LABEL_SETS = 5000;

export interface LabelSetOptions {
  /** 4 for MLC, 8 for TLC, 16 for QLC. */
  fieldSize: number;
  columnWeight: number;
  rowWeight: number;
  /** Those of every check, in a random order. Without them, each edge has a random label. */
  labels?: readonly number[];
}

function pagesOf(fieldSize: number): number {
  checkChoice('the field size of a cell', String(checkFieldSize(fieldSize)), ['4', '8', '16']);
  return Math.log2(fieldSize);
}

/** The square of bits that stands for a label, by rows. */
function imageOfLabel(fieldSize: number, label: number): number[][] {
  const { matrix, n } = NonBinaryCode.fromGraph(Code.fromRows(1, [[0]]), fieldSize, [label]);
  return neighboursByRow(matrix, Int8Array.from(range(n)), n);
}

/** The distribution of a sum of independent terms, each of which is one of its equally likely vectors. */
function sumOfDraws(terms: readonly (readonly number[][])[]): CheckType[] {
  return terms.reduce<CheckType[]>(
    (sums, choices) =>
      mergeTypes(
        sums.flatMap(({ neighbours, share }) =>
          choices.map((choice) => ({ neighbours: neighbours.map((sum, i) => sum + choice[i]), share })),
        ),
      ),
    [{ neighbours: terms[0][0].map(() => 0), share: 1 }],
  );
}

/** The check types and column weights of the image. Its short cycles within a label's square are left out. */
export function labelSetProfile(options: LabelSetOptions): PageProfile {
  checkOptions('options', options, ['fieldSize', 'columnWeight', 'rowWeight', 'labels']);
  const { fieldSize, labels } = options;
  const pages = range(pagesOf(fieldSize));
  const columnWeight = checkInteger('the column weight', options.columnWeight, 1, MAX_COLUMN_WEIGHT);
  const heaviest = labels ? MAX_ROW_WEIGHT : Math.floor(MAX_RANDOM_TYPES ** (1 / pages.length)) - 1;
  const rowWeight = checkInteger('the row weight', options.rowWeight, 1, heaviest);
  if (labels !== undefined && checkList('labels', labels).length !== rowWeight)
    throw new RangeError(`there must be a label for each of ${rowWeight} edges, got ${labels.length}`);
  const images = (labels ?? range(fieldSize - 1, 1)).map((label) => imageOfLabel(fieldSize, label));
  const choicesByEdge: number[][][][] = labels
    ? images.map((image) => [image])
    : Array(rowWeight).fill(images);
  return {
    checkTypes: mergeTypes(
      pages.flatMap((row) => sumOfDraws(choicesByEdge.map((choices) => choices.map((image) => image[row])))),
    ),
    columnWeights: pages.map((page) => {
      const ones = images.map((image) => [sumOf(image.map((row) => row[page]))]);
      const weights = sumOfDraws(new Array(columnWeight).fill(ones));
      return Object.fromEntries(weights.map(({ neighbours, share }) => [neighbours[0], share]));
    }),
  };
}

/** Every set of labels for a check, each ascending. */
export function allLabelSets(fieldSize: number, rowWeight: number): number[][] {
  pagesOf(fieldSize);
  checkInteger('the row weight', rowWeight, 1, MAX_ROW_WEIGHT);
  let sets: number[][] = [[]];
  for (let size = 0; size < rowWeight; size++) {
    sets = sets.flatMap((set) => {
      const least = set.at(-1) ?? 1;
      return range(fieldSize - least, least).map((label) => [...set, label]);
    });
    if (sets.length > MAX_LABEL_SETS) {
      throw new RangeError(
        `to list all label sets of GF(${fieldSize}), the row weight must be at most ${size}, got ${rowWeight}`,
      );
    }
  }
  return sets;
}

/** Every set of labels with its profile and threshold, the best first. */
export function rankLabelSets(
  code: Omit<LabelSetOptions, 'labels'>,
  channel: PageChannel,
  options: PageEvolutionOptions,
) {
  return allLabelSets(code.fieldSize, code.rowWeight)
    .map((labels) => {
      const profile = labelSetProfile({ ...code, labels });
      return { labels, ...profile, ...pageThreshold(profile, channel, options) };
    })
    .sort((a, b) => (b.threshold ?? 0) - (a.threshold ?? 0));
}
