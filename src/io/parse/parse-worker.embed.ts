import { WordScanner } from '../../text/scanner.js';
import { serve } from '../../workers/serve.js';
import { BlockParser } from './block-parser.js';

serve((module) => new BlockParser(module, WordScanner));
