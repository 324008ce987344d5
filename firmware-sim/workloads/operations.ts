/** The spellings of what a command does. */

export type Operation = 'read' | 'write' | 'discards' | 'flushes' | 'commands without data';

/** Words; the RWBS flags of Linux, where a leading F is a flush before the command; SCSI opcodes in hex. */
const SPELLINGS: readonly (readonly [Operation, RegExp])[] = [
  ['read', /^(read|F?R[FASMB]*|(0x)?[028a]8)$/i],
  ['write', /^(write|F?W[FASMB]*|(0x)?[028a]a)$/i],
  ['discards', /^(trim|discard|unmap|F?D[EFSM]*|(0x)?42)$/i],
  ['flushes', /^(flush|(data)?sync|sync_file_range|FN?[FSM]*|(0x)?35)$/i],
  ['commands without data', /^N[FSM]*$/],
];

export function operationOf(text: string): Operation | undefined {
  return SPELLINGS.find(([, pattern]) => pattern.test(text))?.[0];
}
