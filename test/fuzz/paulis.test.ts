import { expect } from 'vitest';
import { formatPauliCode, parsePauliCode } from '../../src/topics/quantum/index.ts';
import { golden } from '../support/golden.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

fuzz('files of Pauli strings', mutationsOf([golden('five-qubit.txt')]), (bytes) => {
  const code = parsePauliCode(bytes);
  expect(parsePauliCode(formatPauliCode(code)).generators).toEqual(code.generators);
});
