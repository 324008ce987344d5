import { family, modifier, type RecipeGroup } from '../../construct/recipes/family.ts';
import { choiceKey, listKey, required, SEED_KEY, textKey, wholeKey } from '../../construct/recipes/keys.ts';
import { checkNonBinary } from '../nonbinary/code.ts';
import { assignPages, inCellOrder, PAGE_RULES, PAGE_UNITS } from './construct/assign.ts';
import { CELL_RULES } from './construct/cells.ts';
import { labelBySet } from './construct/label-sets.ts';
import { typedCode } from './construct/typed-code.ts';

export const PAGE_RECIPES: RecipeGroup = {
  families: {
    typed: family({
      summary: 'random code whose checks have given types on the pages of a cell',
      keys: {
        n: required(wholeKey('n', 'length, a multiple of the pages')),
        columnWeight: required(wholeKey('weight', 'of the columns')),
        checkTypes: required(
          textKey('types', "each type's bits on each page, with its share if not 1, such as 2/4:2_5/1"),
        ),
        seed: SEED_KEY,
      },
      example: 'typed:n=1200,weight=3,types=1/5_5/1',
      build: typedCode,
    }),
  },
  modifiers: [
    modifier({
      summary: 'give every check of a non-binary code the same labels, in a random order',
      keys: {
        labels: required(listKey('label-set', 'the labels, such as 1/1/1/1/1/2')),
        seed: wholeKey('label-set-seed', '(default: 1)'),
      },
      example: 'typed:n=600,weight=3,types=3/3,field=4,label-set=1/1/1/1/1/2',
      apply: (code, values) => labelBySet(checkNonBinary(code), values),
    }),
    modifier({
      summary: 'reorder the columns so that bit i belongs on page i mod pages',
      keys: {
        pages: required(wholeKey('pages', '2 for MLC, 3 for TLC, 4 for QLC')),
        assign: textKey(
          'assign',
          `${PAGE_RULES.join(', ')}, or check types to search for, such as 1/5_5/1 (default: alternate)`,
        ),
        fill: listKey('fill', 'the order in which a rule fills the pages, such as 1/0/2 (default: from 0)'),
        unit: choiceKey(
          'unit',
          PAGE_UNITS,
          'what moves as one: bits, or blocks for block columns (default: bits)',
        ),
        cells: choiceKey(
          'cells',
          CELL_RULES,
          `which bits share a cell: ${CELL_RULES.join(', ')} (default: in-order)`,
        ),
        sweeps: wholeKey('sweeps', 'the length of the search (default: about a million tries)'),
        seed: wholeKey('assign-seed', '(default: 1)'),
      },
      example: 'qc:z=32,rows=6,cols=24,pages=2,assign=random',
      apply: (code, values) => inCellOrder(assignPages(code, values)),
    }),
  ],
};
