/** The table of topics, as far as codes go. It is apart from simulator.ts, so that naming a code loads no decoder. */

import { COUPLED_RECIPES } from './coupled/recipes.ts';
import { RELOCATION_RECIPES } from './coupled/relocation/recipes.ts';
import { formatNonBinaryCode, parseNonBinaryCode } from './nonbinary/formats/alist.ts';
import { parsePolynomial } from './nonbinary/formats/labels.ts';
import { IMAGE_RECIPES, LABEL_RECIPES } from './nonbinary/recipes.ts';
import { PAGE_RECIPES } from './page-assignment/recipes.ts';

/** Their modifiers apply in this order, after the general ones. */
export const TOPIC_RECIPES = [
  COUPLED_RECIPES,
  LABEL_RECIPES,
  RELOCATION_RECIPES,
  PAGE_RECIPES,
  IMAGE_RECIPES,
];

/** Matrix files with a label on each edge. `keys` are the reader's own options. */
export const LABELLED_FILES = {
  keys: ['labels', 'polynomial'],
  parsePolynomial,
  parse: parseNonBinaryCode,
  format: formatNonBinaryCode,
};
