import * as fc from 'fast-check';
import { expect } from 'vitest';
import { codeFromRecipe } from '../../src/construct/index.ts';
import { fuzz, mutationsOf } from './fuzz.ts';

const samples = ['qc:z=8,rows=3,cols=6,weight=2/3,gap=1,seed=4', 'qc:z=5,rows=4,cols=9,shorten=3,puncture=2'];
const number = fc.oneof(
  { weight: 9, arbitrary: fc.nat(12) },
  { weight: 1, arbitrary: fc.constantFrom(31, 65537, 2 ** 32, 1e30) },
);
const wellFormed = fc
  .record(
    { z: number, rows: number, cols: number, weight: number, gap: number, shorten: number, puncture: number },
    { requiredKeys: ['z', 'rows', 'cols'] },
  )
  .map((values) => `qc:${Object.entries(values).map((pair) => pair.join('='))}`);
const damaged = mutationsOf(samples.map((text) => Buffer.from(text))).map((bytes) =>
  Buffer.from(bytes).toString(),
);

fuzz('recipes', fc.oneof(wellFormed, damaged), (recipe) => {
  expect(codeFromRecipe(recipe).k).toBeGreaterThan(0);
});
