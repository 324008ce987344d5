import { Command } from 'commander';
import { type PageProfile, pageProfile } from '../../../src/topics/page-assignment/analysis/profile.ts';
import { PageAssignment } from '../../../src/topics/page-assignment/assignment.ts';
import { type CheckType, typeName } from '../../../src/topics/page-assignment/check-types.ts';
import { matchCheckTypes, type TypeMatch } from '../../../src/topics/page-assignment/construct/assign.ts';
import { printResult, type Row } from '../../io/print.ts';
import { addCommonOptions, CODE_HELP, type CommonOptions, wholeNumber } from '../../options.ts';
import { resolveCode } from '../../resolve-code.ts';

const MAX_TYPES_SHOWN = 8;
export const TYPES_HELP = 'bits on each page, with a share if not 1, such as 1/5_5/1 or 2/4:2_5/1';

function percent(share: number): string {
  // Rounding must not make nearly all look like all.
  return share > 0.999 && share < 1 ? 'over 99.9%' : `${Number((100 * share).toPrecision(3))}%`;
}

export function describeTypes(types: readonly CheckType[]): string {
  const shown = types
    .toSorted((a, b) => b.share - a.share)
    .slice(0, MAX_TYPES_SHOWN)
    .map(({ neighbours, share }) => `${typeName(neighbours)} ${percent(share)}`);
  return `${shown.join(', ')}${types.length > shown.length ? `, and ${types.length - shown.length} more` : ''}`;
}

export function profileRows({ checkTypes, columnWeights }: PageProfile): Row[] {
  return [
    ['check types', describeTypes(checkTypes)],
    ...columnWeights.map((shares, page): Row => {
      const weights = Object.entries(shares).map(
        ([weight, share]) => `${percent(share)} of weight ${weight}`,
      );
      return [`page ${page}`, weights.join(', ')];
    }),
  ];
}

export function matchRows({ wanted, exact, matchedShare, misplacedShare }: TypeMatch): Row[] {
  const near = `${percent(matchedShare)} of the checks; ${percent(misplacedShare)} of the edges are on a wrong page`;
  return [
    ['wanted', describeTypes(wanted)],
    ['reached', exact ? 'exactly' : near],
  ];
}

async function profile(
  name: string,
  flags: CommonOptions & { pages: number; types?: string },
): Promise<void> {
  const assignment = new PageAssignment(await resolveCode(name, flags), flags.pages);
  const result = pageProfile(assignment);
  const match = flags.types === undefined ? undefined : matchCheckTypes(assignment, flags.types);
  printResult(flags.json, { ...result, ...match }, [
    ...profileRows(result),
    ...(match ? matchRows(match) : []),
  ]);
}

export function profileCommand(): Command {
  return addCommonOptions(
    new Command('profile')
      .description("list a code's check types, with bit i on page i mod pages")
      .argument('<code>', CODE_HELP)
      .requiredOption('--pages <count>', '2 for MLC, 3 for TLC, 4 for QLC', wholeNumber)
      .option('--types <types>', `also tell how near it is to these: ${TYPES_HELP}`),
  ).action(profile);
}
