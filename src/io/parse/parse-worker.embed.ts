import { serve } from '../../workers/serve.js';
import { BlockParser } from './block-parser.js';
import type { ParseRequest } from './plan.js';

let parser: BlockParser | undefined;

serve<ParseRequest>(({ plan, block }) => {
  if (plan || !block) parser = plan && new BlockParser(plan, parser);
  return block && parser!.parse(block);
});
