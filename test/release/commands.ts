// The commands' arguments, flags and --json fields, as lists of facts that must stay true.
import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createProgram } from '../../cli/program.ts';
import { CLI } from '../support/cli.ts';

function factsOf(command, path) {
  const ofValue = (name, { argChoices = [], defaultValue }) => [
    ...argChoices.map((choice) => `${name} takes ${choice}`),
    ...(defaultValue === undefined ? [] : [`${name} defaults to ${JSON.stringify(defaultValue)}`]),
  ];
  const facts = [
    ...command.registeredArguments.flatMap((argument, index) => [
      `argument ${index}${argument.variadic ? '...' : ''}`,
      ...(argument.required ? [] : [`argument ${index} is optional`]),
      ...ofValue(`argument ${index}`, argument),
    ]),
    ...command.options.flatMap((option) => [
      option.flags.replace(/<\w[^.>]*/, '<value').replace(/\[\w[^.\]]*/, '[value'),
      ...(option.mandatory ? [] : [`${option.long} is optional`]),
      ...ofValue(option.long, option),
    ]),
  ];
  const needs = [
    ...command.registeredArguments.flatMap(({ required }, index) => (required ? `argument ${index}` : [])),
    ...command.options.flatMap(({ mandatory, long }) => (mandatory ? long : [])),
  ];
  return [
    [path, { facts, needs }],
    ...command.commands.flatMap((each) => factsOf(each, `${path} ${each.name()}`.trim())),
  ];
}

/** For each command, what it offers and what it cannot do without. */
export async function describeCommands() {
  return Object.fromEntries(factsOf(await createProgram(), ''));
}

const SMALL = 'array:p=7,rows=3,cols=5';
const ONE = '--frames 8 --workers 1';

/** The smallest runs that print each command's fields. Those of one list run in order, in one folder. */
export const JSON_RUNS = [
  ['encode file image --code flash-1k', 'decode image back --code flash-1k', 'export flash-1k --out code.qc'],
  ['encode file words --raw --code flash-1k', 'decode words data --raw --code flash-1k --list frames.csv'],
  [
    'dump file --page 2048+64 --layout qcom --strength 4 --reverse --out raw',
    'dump raw --page 2048+64 --layout qcom --strength 4 --out data',
  ],
  ['roundtrip file --code flash-1k --out back', 'roundtrip file --code flash-1k --wear 30000 --age 10y'],
  [`info ${SMALL} --chordless --distance --picture h.svg`, `info ${SMALL},field=4`, 'families'],
  ['encoders eg:m=2,q=4 --frames 1', 'encoders random:n=100,lambda=3,rho=6 --method triangular --frames 1'],
  ['drive --code flash-1k --requests 20'],
  [
    `simulate ${SMALL} --channel bsc --at 0.1 ${ONE} --out r.json --save-failures f.json --classify`,
    'merge r.json',
    'plot r.json --out r.svg',
    'replay f.json',
  ],
  [
    `simulate ${SMALL} --channel tlc --at 3000 ${ONE}`,
    `vectors ${SMALL} --channel bsc --at 0.1 --frames 1 --out v`,
  ],
  ['threshold --regular 3,6 --channel bec --gaps --at 0.4 --chart exit.svg'],
  [
    'pages profile typed:n=120,weight=3,types=1/5_5/1 --pages 2',
    'pages threshold --regular 3,6 --types 1/5_5/1 --channel bsc --rates 0.01/x',
    `pages compare typed:n=120,weight=3,types=1/5_5/1 --assign random --channel mlc --at 17000 ${ONE}`,
  ],
  [`floor ${SMALL} --channel bsc --at 0.01 --frames 1000 --max-size 4 --max-odd 2`],
  [
    'structures --weight 3 --girth 8 --range 5,3 --plan',
    `trapping-sets ${SMALL} --max-size 4 --max-odd 3 --list --structures --relations`,
    `absorbing-sets ${SMALL},field=4 --ranges 4,2 --list`,
    `absorbing-sets ${SMALL},field=4 --symbols 0/8/21/29`,
  ],
  [`guarantee ${SMALL} --weight 2`, 'harmfulness tanner:p=31'],
  [
    `survival ${SMALL} --sets 4,2 --relocation md=3,md-moves=0:0:1`,
    'survival --sets 4x3:01.02.12.13.23 --relocation md=7',
  ],
  ['rewriting levels:n=2,q=10,t=3 --trials 4', 'rewriting hamming:n=7,k=4 --trials 4'],
  ['design --page 2048+256 --sector 512 --seconds 0.2 --no-sheet --out d.qc'],
  [`design sheet ${SMALL} --seconds 0.2`],
  [
    'design coupled --gamma 3 --kappa 5 --length 4 --moves 10 --out c.qc',
    `design weights ${SMALL},field=4 --ranges 4,2 --out w.alist`,
    `design relocate ${SMALL} --out m.qc`,
    'design assignment random:n=48,lambda=3,rho=6 --types 2/4_4/2 --seconds 0.2 --out a.alist',
  ],
  [
    'design lift --rows 3 --cols 4 --girth 6 --avoid 4,2 --z 11 --out l.qc',
    'design latin --q 13 --cols 4 --girth 6 --out s.qc',
    'design rows --p 23 --rows 4 --max-listed 1',
    'design columns --p 23 --row-labels 0/1/3/4 --tries 1 --out o.qc',
  ],
  [
    'quantum families',
    'quantum info surface:d=3 --distance --logicals',
    'quantum export surface:d=3 --out q.txt --hx x.alist --hz z.alist',
    'quantum product hamming:n=7,k=4 --out p.txt',
    'quantum rates cyclic:checks=XZZXI --at 0.01',
  ],
  [
    ...[3, 5, 7].map(
      (d) =>
        `quantum simulate surface:d=${d} --post osd4 --at 0.1:0.05:0.25 --frames 200 --workers 1 --out d${d}.json`,
    ),
    'quantum threshold d3.json d5.json d7.json',
  ],
  [
    'quantum trapping-sets lifted-product:name=tanner --max-generators 1 --max-size 4 --max-odd 4 --list',
    'quantum search biases lifted-product:name=tanner --max-size 5 --max-odd 3 --steps 5 --out b.txt',
    'quantum certify two-branch:j=3,l=6 --distance 4 --witness X0,X5,X7,X27',
  ],
  [
    'quantum search girth12 --l 6 --count 1',
    'quantum search bicycle --size 15 --k 4 --weight 3 --tries 5',
    'quantum search cyclic --n 5 --k 1 --top 1 --channel xz --out c.txt',
    'quantum search climb --n 5 --k 1 --climbs 1 --steps 2 --out h.txt',
    'quantum search two-branch --j 3 --l 6',
    'quantum search lift two-branch:j=3,l=6 --size 16 --girth 6',
  ],
];

/** Paths such as `points[].fer: number`. A key that is a figure, as in a weight profile, is `*`. */
function fieldsOf(value, path) {
  if (Array.isArray(value))
    return [path, `${path}: array`, ...value.flatMap((each) => fieldsOf(each, `${path}[]`))];
  if (value === null) return [path];
  if (typeof value !== 'object') return [path, `${path}: ${typeof value}`];
  const inner = Object.entries(value).flatMap(([key, each]) =>
    fieldsOf(each, `${path}.${/^[a-z]/i.test(key) ? key : '*'}`),
  );
  return [path, ...inner];
}

/** The fields that each of `runs` prints. Exit code 1 is an outcome, such as lost data, and not an error. */
export async function jsonFieldsOf(runs, folder) {
  writeFileSync(join(folder, 'file'), 'Stored once, readable for good.\n'.repeat(64));
  const options = { cwd: folder, env: { ...process.env, XDG_CACHE_HOME: folder }, maxBuffer: 2 ** 26 };
  const fields = {};
  for (const run of runs) {
    const { stdout } = await promisify(execFile)(
      process.execPath,
      [CLI, ...run.split(' '), '--json'],
      options,
    ).catch((error) => (error.code === 1 ? error : Promise.reject(error)));
    fields[run] = [...new Set(fieldsOf(JSON.parse(stdout), ''))].filter(Boolean).sort();
  }
  return fields;
}
