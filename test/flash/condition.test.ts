import { describe, expect, it } from 'vitest';
import { parseAge } from '../../src/flash/index.ts';

describe('parseAge', () => {
  it.each([
    ['0', 0],
    ['0.0', 0],
    ['0d', 0],
    ['.5h', 0.5],
    ['3d', 72],
    ['2w', 336],
    ['12mo', 8760],
    ['1y', 8760],
    [' 1.5 Y ', 13140],
  ])('reads %j as %f hours', (text, hours) => {
    expect(parseAge(text)).toBe(hours);
  });

  it.each([
    ['5', 'age "5" is ambiguous: add a unit'],
    ['3m', 'age "3m" is ambiguous: write mo for months'],
    ['101y', 'at most 100y, got "101y"'],
    ['-1d', 'such as 1y, got "-1d"'],
    ['1y2d', 'such as 1y, got "1y2d"'],
    ['y', 'such as 1y, got "y"'],
    ['', 'such as 1y, got ""'],
    [24, 'must be a string such as "1y", got 24'],
  ])('rejects %j', (text, message) => {
    expect(() => parseAge(text as string)).toThrow(message);
  });
});
