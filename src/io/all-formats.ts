// `import 'basketmine/formats'` puts the readers that are otherwise loaded on first use into a program's bundle.
import * as arrow from './formats/arrow/arrow.js';
import * as parquet from './formats/parquet/parquet.js';
import * as workbook from './formats/xlsx/workbook.js';
import * as decoder from './input/encodings/standard-decoder.js';
import { bundled, type LazyModules } from './lazy.js';

Object.assign(bundled, { workbook, parquet, arrow, decoder } satisfies LazyModules);
