import { describe, expect, it } from 'vitest';
import { GRAY_MAPS, PageLayout, Random } from '../../src/flash/index.ts';
import { expectCount } from './support.ts';

describe('PageLayout', () => {
  const layout = new PageLayout(4640);

  it('fits four codewords of 4640 bytes in the default page, and three in a smaller spare', () => {
    expect([layout.pageBytes, layout.codewordsPerPage]).toEqual([18592, 4]);
    expect([0, 1, 2, 3].map((slot) => layout.byteOffset(slot))).toEqual([0, 4640, 9280, 13920]);
    expect(new PageLayout(4640, { dataBytes: 16384, spareBytes: 1872 }).codewordsPerPage).toBe(3);
  });

  it('extracts what it placed, and leaves nothing of a dirty buffer', () => {
    const random = new Random(1);
    const codewords = [0, 1, 2].map(() => random.bytes(4640));
    const page = layout.place(codewords, new Random(2), random.bytes(18592));
    expect(codewords.map((_, slot) => layout.extract(page, slot))).toEqual(codewords);
    expect(page).toEqual(layout.place(codewords, new Random(2)));
  });

  it('extracts eight LLRs per byte', () => {
    const small = new PageLayout(1, { dataBytes: 2, spareBytes: 1 });
    const llrs = Int8Array.from({ length: 24 }, (_, bit) => bit);
    expect([...small.extractLlrs(llrs, 1)]).toEqual([8, 9, 10, 11, 12, 13, 14, 15]);
  });

  it('fills unused bytes so that all states are equally likely', () => {
    const random = new Random(1);
    const states = GRAY_MAPS['2-3-2'].toStates([0, 1, 2].map(() => layout.place([], random)));
    for (let state = 0; state < 8; state++) {
      expectCount(states.filter((each) => each === state).length, states.length, 1 / 8);
    }
  });

  it('rejects what does not fit', () => {
    const random = new Random(1);
    expect(() => new PageLayout(18593)).toThrow('at most 18592 bytes to fit a 16384+2208 page, got 18593');
    expect(() => new PageLayout(8, { dataBytes: 512, spareBytes: -1 })).toThrow(/spareBytes .* got -1/);
    expect(() => layout.place(Array(5).fill(new Uint8Array(4640)), random)).toThrow('from 0 to 4, got 5');
    expect(() => layout.place([new Uint8Array(4096)], random)).toThrow(
      'codeword 0 must have length 4640, got 4096',
    );
    expect(() => layout.extract(new Uint8Array(18592), 4)).toThrow('slot must be from 0 to 3, got 4');
    expect(() => layout.extract(new Uint8Array(16384), 0)).toThrow('length 18592, got 16384');
  });
});
