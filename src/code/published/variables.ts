import { quote, unexpected } from '../formats/error.ts';
import type { Reading } from './options.ts';

const MAX_LISTED_NAMES = 8;
/** What programs call a circulant size. */
export const SIZE_NAME = 'z|zc|z_c|(?:lifting|expansion|circulant|block|sub.?matrix)[ _]?(?:size|factor)';

/** The matrix that the options name, else the only one, else the one called H. */
export function chooseVariable<Variable extends { name: string }>(
  matrices: readonly Variable[],
  reading: Reading,
): Variable {
  const wanted = reading.take('variable');
  if (wanted === undefined && matrices.length === 1) return matrices[0];
  const named = matrices.filter(({ name }) =>
    wanted === undefined ? /^(\w+\.)?H$/.test(name) : name === wanted,
  );
  if (named.length === 1) {
    reading.assume('variable', named[0].name, `that ${quote(named[0].name)} is the matrix`);
    return named[0];
  }
  const names = matrices.slice(0, MAX_LISTED_NAMES).map(({ name }) => quote(name));
  const found = `${names.join(', ') || 'none'}${matrices.length > names.length ? ' and more' : ''}`;
  const advice = wanted === undefined && names.length > 0 ? '; choose as in FILE:variable=NAME' : '';
  throw unexpected(
    1,
    `one matrix${wanted === undefined ? '' : ` called ${quote(wanted)}`}`,
    `${found}${advice}`,
  );
}
