/** The flags of `dump`, and the layout that they name. */
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Code } from '../../src/code/code.ts';
import { blame } from '../../src/codec/user-decoder.ts';
import type { PageGeometry } from '../../src/flash/page-layout.ts';
import type { ControllerVerdict } from '../../src/nand/detect/controllers.ts';
import {
  CONTROLLER_NAMES,
  type ControllerName,
  controllerLayout,
  ldpcLayout,
} from '../../src/nand/dump/controllers.ts';
import { describePage, MAX_LAYOUT_BYTES, type NandLayout, parseLayout } from '../../src/nand/dump/layout.ts';
import { readWhole } from '../io/input.ts';
import type { CommonOptions } from '../options.ts';
import { resolveCode } from '../resolve-code.ts';

export interface DumpFlags extends CommonOptions {
  out?: string;
  page?: PageGeometry;
  layout?: string;
  strength?: number;
  step?: number;
  code?: string;
  withMetadata?: boolean;
  block?: number;
  skipBad?: boolean;
  list?: string;
  plot?: string;
  reverse?: boolean;
  keepErased?: boolean;
  detect?: boolean;
  seconds?: number;
}

export function pageOf({ page }: DumpFlags): PageGeometry {
  if (!page) throw new Error('dump needs --page, such as --page 2048+64');
  return page;
}

/** The flags that name a shipped layout. */
export function flagsFor(
  page: PageGeometry,
  { name, strength, stepBytes }: NonNullable<ControllerVerdict['controller']>,
): string {
  return `--page ${describePage(page)} --layout ${name} --strength ${strength}${stepBytes === 512 ? '' : ` --step ${stepBytes}`}`;
}

export function describeEcc({ ecc }: NandLayout): string {
  if ('ldpc' in ecc) return `LDPC ${ecc.ldpc}`;
  return `BCH with m = ${ecc.m}, t = ${ecc.t}${ecc.polynomial ? `, polynomial 0x${ecc.polynomial.toString(16)}` : ''}`;
}

async function readLayoutFile(name: string, flags: DumpFlags): Promise<{ layout: NandLayout; code?: Code }> {
  if (!existsSync(name))
    throw new Error(`${name} is not a file or a layout (${CONTROLLER_NAMES.join(', ')}, ldpc)`);
  const layout = await readWhole(name, MAX_LAYOUT_BYTES).then((bytes) => {
    try {
      return parseLayout(bytes);
    } catch (error) {
      throw blame(name, error);
    }
  });
  if (flags.page && describePage(flags.page) !== describePage(layout.page))
    throw new Error(
      `${name} is for a page of ${describePage(layout.page)}, and --page is ${describePage(flags.page)}`,
    );
  if (!('ldpc' in layout.ecc)) return { layout };
  const beside = join(dirname(name), layout.ecc.ldpc);
  return { layout, code: await resolveCode(existsSync(beside) ? beside : layout.ecc.ldpc, flags) };
}

export async function resolveLayout(flags: DumpFlags): Promise<{ layout: NandLayout; code?: Code }> {
  const { layout: name, strength, step: stepBytes } = flags;
  if (name === undefined) throw new Error('dump needs --layout, or --detect to find it');
  if (flags.code !== undefined && name !== 'ldpc') throw new Error('--code needs --layout ldpc');
  if (CONTROLLER_NAMES.includes(name as ControllerName))
    return { layout: controllerLayout(name as ControllerName, pageOf(flags), { strength, stepBytes }) };
  if ((strength ?? stepBytes) !== undefined)
    throw new Error(`--strength and --step are for ${CONTROLLER_NAMES.join(', ')}, got --layout ${name}`);
  if (name !== 'ldpc') return readLayoutFile(name, flags);
  const code = await resolveCode(flags.code ?? 'flash-4k', flags);
  return { layout: ldpcLayout(code, pageOf(flags)), code };
}
