import type { RecipeGroup } from '../../construct/recipes/family.ts';
import { checkNonBinary } from '../nonbinary/code.ts';
import { assignPages, inCellOrder, PAGE_RULES, PAGE_UNITS } from './construct/assign.ts';
import { CELL_RULES } from './construct/cells.ts';
import { labelBySet } from './construct/label-sets.ts';
import { typedCode } from './construct/typed-code.ts';

export const PAGE_RECIPES: RecipeGroup = {
  families: {
    typed: {
      summary: 'random code whose checks have given types on the pages of a cell',
      keys: {
        n: 'length, a multiple of the pages',
        weight: 'of the columns',
        types: "each type's bits on each page, with its share if not 1, such as 2/4:2_5/1",
        seed: '(default: 1)',
      },
      example: 'typed:n=1200,weight=3,types=1/5_5/1',
      build: (parameters) =>
        typedCode({
          n: parameters.required('n'),
          columnWeight: parameters.required('weight'),
          checkTypes: parameters.text('types') ?? parameters.missing('types', 'TYPES, such as 1/5_5/1'),
          seed: parameters.optional('seed'),
        }),
    },
  },
  modifiers: [
    {
      summary: 'give every check of a non-binary code the same labels, in a random order',
      keys: { 'label-set': 'the labels, such as 1/1/1/1/1/2', 'label-set-seed': '(default: 1)' },
      example: 'typed:n=600,weight=3,types=3/3,field=4,label-set=1/1/1/1/1/2',
      apply: (code, parameters) =>
        labelBySet(checkNonBinary(code), {
          labels: parameters.list('label-set') as number[],
          seed: parameters.optional('label-set-seed'),
        }),
    },
    {
      summary: 'reorder the columns so that bit i belongs on page i mod pages',
      keys: {
        pages: '2 for MLC, 3 for TLC, 4 for QLC',
        assign: `${PAGE_RULES.join(', ')}, or check types to search for, such as 1/5_5/1 (default: alternate)`,
        fill: 'the order in which a rule fills the pages, such as 1/0/2 (default: from 0)',
        unit: 'what moves as one: bits, or blocks for block columns (default: bits)',
        cells: `which bits share a cell: ${CELL_RULES.join(', ')} (default: in-order)`,
        sweeps: 'the length of the search (default: about a million tries)',
        'assign-seed': '(default: 1)',
      },
      example: 'qc:z=32,rows=6,cols=24,pages=2,assign=random',
      apply: (code, parameters) =>
        inCellOrder(
          assignPages(code, {
            pages: parameters.required('pages'),
            assign: parameters.text('assign'),
            fill: parameters.list('fill'),
            unit: parameters.choice('unit', PAGE_UNITS),
            cells: parameters.choice('cells', CELL_RULES),
            sweeps: parameters.optional('sweeps'),
            seed: parameters.optional('assign-seed'),
          }),
        ),
    },
  ],
};
