// Rules leave the core in blocks, three words a rule:   | antecedent | consequent | count |
// A side is the index of an itemset in a list that the caller knows.
import { keepBlock, tooManyItemsets } from '../host';
import { Ints, NO_INTS, Span } from '../memory/span';

const BLOCK_LENGTH = 3 << 14;
/** A block has room for this many more. */
export const RULES_RESERVED = 64;
/** An antecedent that marks a rule to be dropped before its block leaves. */
export const NO_RULE = -1;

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
  let kept = block;
  for (let rule = block, end = block.from(blockLength); rule != end; rule = rule.from(3)) {
    const antecedent = rule[0];
    const consequent = rule[1];
    const count = rule[2];
    kept[0] = antecedent;
    kept[1] = consequent;
    kept[2] = count;
    kept = kept.from(select(0, 3, antecedent == NO_RULE));
  }
  const length = (<i32>(kept.address - block.address)) >> 2;
  blockLength = 0;
  if ((rulesLeft -= length / 3) < 0) tooManyItemsets();
  if (length) keepBlock(block.address, length);
}
