import { Command, Option } from 'commander';
import {
  type Ontology,
  type SetRange,
  type Structure,
  type StructureLink,
  trappingOntology,
} from '../../src/error-floor/structures/ontology.ts';
import { searchPlan } from '../../src/error-floor/structures/search-plan.ts';
import { formatTable, printResult, type Row } from '../io/print.ts';
import { wholeNumber } from '../options.ts';
import { rangeList } from '../ranges.ts';
import { addTimeLimit, runSearch } from '../search.ts';

const DEFAULT_SECONDS = 60;

interface StructuresFlags {
  weight: number;
  girth?: number;
  range: SetRange[];
  classes?: boolean;
  targets?: boolean;
  plan?: boolean;
  show?: string;
  seconds?: number;
  json?: boolean;
}

interface View {
  fields: object;
  table?: string[];
  rows?: Row[];
}

function tally(structures: readonly Structure[]) {
  const fitting = structures.filter(({ fitsCirculants }) => fitsCirculants);
  const countTargets = (some: readonly Structure[]) => some.filter(({ isTarget }) => isTarget).length;
  return {
    all: structures.length,
    targets: countTargets(structures),
    inCirculants: fitting.length,
    targetsInCirculants: countTargets(fitting),
  };
}

function linksText(links: readonly StructureLink[]): string {
  return links.map(({ name, expansion }) => `${name} by ${expansion}`).join(', ');
}

function listView(structures: readonly Structure[]): View {
  const yesOrNo = (value: boolean) => (value ? 'yes' : 'no');
  const lines = formatTable([
    ['structure', 'girth', 'target', 'in circulants'],
    ...structures.map(({ name, girth, isTarget, fitsCirculants }) => [
      name,
      `${girth}`,
      yesOrNo(isTarget),
      yesOrNo(fitsCirculants),
    ]),
  ]);
  const parents = ['parents', ...structures.map(({ parents }) => linksText(parents) || 'none: a cycle')];
  return { fields: { structures }, table: lines.map((line, index) => `${line}  ${parents[index]}`) };
}

function classView(inRange: readonly Structure[]): View {
  const byClass = Map.groupBy(inRange, ({ size, odd }) => `${size},${odd}`);
  const classes = Array.from(byClass, ([key, members]) => [key, tally(members)] as const);
  const table = formatTable([
    ['class', 'structures', 'targets', 'in circulants', 'their targets'],
    ...classes.map(([key, counts]) => [`(${key})`, ...Object.values(counts).map(String)]),
  ]);
  return { fields: { classes: Object.fromEntries(classes) }, table };
}

function planView(ontology: Ontology): View {
  const plan = searchPlan(ontology);
  const table = formatTable([
    ['layer', 'structure', 'from', 'by'],
    ...plan.map(({ layer, name, parent = '', expansion = 'cycle' }) => [`${layer}`, name, parent, expansion]),
  ]);
  return { fields: { plan }, table };
}

function detailView(ontology: Ontology, key: string): View {
  const structure = ontology.get(key);
  const [allParents, allSuccessors] = [ontology.allParents(key), ontology.allSuccessors(key)].map((some) =>
    some.map(({ name }) => name),
  );
  const rows: Row[] = [
    ['structure', structure.name],
    ['form', structure.form],
    ['girth', structure.girth],
    ['in circulants', structure.fitsCirculants ? 'possible' : 'impossible'],
    ['parents', linksText(structure.parents)],
    ['all parents', allParents.join(' ')],
    ['successors', linksText(structure.successors)],
    ['all successors', allSuccessors.join(' ')],
  ];
  return { fields: { structure, allParents, allSuccessors }, rows };
}

function viewOf(ontology: Ontology, inRange: readonly Structure[], flags: StructuresFlags): View {
  if (flags.show !== undefined) return detailView(ontology, flags.show);
  if (flags.plan) return planView(ontology);
  if (flags.classes) return classView(inRange);
  return listView(inRange.filter(({ isTarget }) => isTarget || !flags.targets));
}

async function structures(flags: StructuresFlags): Promise<void> {
  const { weight: columnWeight, girth, range: ranges, seconds = DEFAULT_SECONDS, json } = flags;
  const ontology = await runSearch({ seconds }, (limits) =>
    trappingOntology({ columnWeight, girth, ranges, ...limits }),
  );
  const { complete } = ontology;
  const inRange = ontology.structures.filter((structure) => structure.inRange);
  const counts = tally(inRange);
  const totals: Row[] = [
    ['structures', `${counts.all}; targets: ${counts.targets}`],
    ['in circulants', `${counts.inCirculants}; targets: ${counts.targetsInCirculants}`],
  ];
  const { fields, table, rows = totals } = viewOf(ontology, inRange, flags);
  if (table && !json) process.stdout.write(`${table.join('\n')}\n\n`);
  printResult(json, { counts, complete, ...fields }, [
    ...rows,
    [
      'cut short',
      !complete && 'counts of structures are lower bounds; names, parents and targets are provisional',
    ],
  ]);
}

export function structuresCommand(): Command {
  const views = {
    classes: ['--classes', 'count each class, with no list'],
    targets: ['--targets', 'list only those with no parent in the range'],
    plan: ['--plan', 'list the expansions that reach every target that circulants can hold'],
    show: ['--show <structure>', 'describe one, by a name such as "(5,3)#1" or by its form'],
  };
  const command = new Command('structures')
    .description(
      'list the leafless elementary trapping set structures of a range, and how they grow from each other',
    )
    .requiredOption('--weight <count>', 'the column weight', wholeNumber)
    .option('--girth <length>', 'at least (default: 6)', wholeNumber)
    .requiredOption('--range <ranges>', 'up to A bits and B odd checks, as A,B or A,B/A,B', rangeList);
  for (const [key, [flag, help]] of Object.entries(views)) {
    command.addOption(new Option(flag, help).conflicts(Object.keys(views).filter((other) => other !== key)));
  }
  return addTimeLimit(command, DEFAULT_SECONDS)
    .option('--json', 'print the result as JSON')
    .action(structures);
}
