// Rules leave the core in blocks, three words a rule:   | antecedent | consequent | count |
// A side is the index of an itemset in a list that the caller knows.
import { keepBlock, tooManyItemsets } from '../host';
import { Ints, NO_INTS, Span } from '../memory/span';

const BLOCK_LENGTH = 3 << 15;
/** A block has room for this many more. */
export const RULES_RESERVED = 64;

let block: Ints = NO_INTS;
let blockLength = 0;
let rulesLeft: f64 = 0;

export function startRuleBlocks(): void {
  block = Span.allocate<i32>(BLOCK_LENGTH + 3 * RULES_RESERVED);
  blockLength = 0;
}

/** More rules than this, from now on, stop the core. */
export function limitRules(limit: f64): void {
  rulesLeft = limit;
}

/** Room for `RULES_RESERVED` rules, which `keepRulesUpTo` then adds. */
export function reserveRules(): Ints {
  return block.from(blockLength);
}

export function keepRulesUpTo(end: Ints): void {
  blockLength = (<i32>(end.address - block.address)) >> 2;
  if (blockLength >= BLOCK_LENGTH) flushRules();
}

export function writeRule(antecedent: i32, consequent: i32, count: i32): void {
  const rule = reserveRules();
  rule[0] = antecedent;
  rule[1] = consequent;
  rule[2] = count;
  keepRulesUpTo(rule.from(3));
}

export function flushRules(): void {
  if ((rulesLeft -= blockLength / 3) < 0) tooManyItemsets();
  if (blockLength) keepBlock(block.address, blockLength);
  blockLength = 0;
}
