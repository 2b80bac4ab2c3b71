import { READ, type Source } from '../baskets/source.js';
import { isAsyncIterable, isIterable } from '../common/checks.js';
import { badInput, describe, refuse } from '../common/errors.js';
import { Scope } from '../common/scope.js';
import { ObjectTable } from './object-table.js';
import { checkRowOptions, columnName, ROW_CHECKS, type RowOptions } from './options.js';
import { Pipeline } from './pipeline.js';
import { OBJECT_VALUES } from './values.js';

/** A source that makes baskets of objects, such as the rows of a query. The rows are grouped in memory. */
export function fromRows(rows: Iterable<object> | AsyncIterable<object>, options?: RowOptions): Source {
  let isUsedUp = false;
  return {
    async [READ](reading) {
      const checked = checkRowOptions(options, { ...ROW_CHECKS, text: columnName } as typeof ROW_CHECKS);
      if (checked.layout === 'text') refuse('For a text column, pass its values to fromText from basketmine/text.');
      if (!isIterable(rows) && !isAsyncIterable(rows))
        throw badInput(`fromRows takes rows; received ${describe(rows)}.`);
      if (isUsedUp)
        throw badInput('These rows come from an iterator or stream that was already read. Keep encode(source).');
      isUsedUp = 'next' in rows || 'getReader' in rows || 'pipe' in rows;
      return Scope.run(reading.signal, async (scope) => {
        const context = { ...reading, memoryLimit: Infinity, scope };
        const pipeline = new Pipeline({ options: checked, values: OBJECT_VALUES, output: reading.write }, context);
        const table = new ObjectTable(rows, checked, context);
        await table.findShape();
        await pipeline.read(table);
        table.checkColumns();
        return pipeline.finish();
      });
    },
  };
}
