export { createRewritableCells, type RewritableCells } from './cells.ts';
export { constructionOne, constructionTwo } from './constructions.ts';
export { bchCosetCode, cosetCode, golayCosetCode, hammingCosetCode } from './coset.ts';
export { type LevelCodeOptions, levelCode, twoPointCode } from './generations.ts';
export { geometryCode } from './geometry.ts';
export { type MeasuredWrites, type MeasureOptions, measureWrites } from './measure.ts';
export { repeatedCode } from './repeat.ts';
export { createRewriter, type Rewriter, type RewriterOptions } from './rewriter.ts';
export type { WomCode } from './wom-code.ts';
