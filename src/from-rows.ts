// The readers, the stop words and the scoring of layouts would double the size of the main entry. So for `text`, `join`
// and suggestions it turns to basketmine/io, by a name that Node follows and no bundler does.
import { READ, type Reading, type Source } from './baskets/source.js';
import { BasketmineError, refuse } from './common/errors.js';
import { option, say } from './common/message.js';
import type { FromRowsOptions } from './io/options.js';
import type { ObjectTable } from './rows/object-table.js';
import { checkRowOptions, namedColumns, ROW_CHECKS, type RowOptions } from './rows/options.js';
import { rowSource, type Objects } from './rows/row-source.js';

const IO = ['basketmine', 'io'].join('/');

/** `undefined` in a bundle or a page. */
const loadIo = (): Promise<{ fromRows: typeof fromRows } | undefined> =>
  import(/* webpackIgnore: true */ /* @vite-ignore */ IO).catch(() => undefined);

/**
 * A source that makes baskets of objects, such as the rows of a query, or of an Arrow table. The rows are grouped in
 * memory. For `text`, `join` and `error.suggestion` in a bundled program, import it from `basketmine/io`.
 */
export function fromRows(rows: Objects, options?: FromRowsOptions): Source {
  const needer = (['text', 'join'] as const).find((name) => options?.[name] !== undefined);
  if (!needer) {
    return rowSource(rows, options, () => {
      const checked = checkRowOptions<RowOptions>(options, ROW_CHECKS);
      return {
        options: checked,
        named: namedColumns(checked, ROW_CHECKS),
        vet: (table) => explain(table, options ?? {}),
      };
    });
  }
  let source: Source | undefined;
  return {
    async [READ](reading) {
      source ??= (await loadIo())?.fromRows(rows, options);
      return (
        source?.[READ](reading) ?? refuse(say`For ${option(needer)} in a bundle or a page, import fromRows from ${IO}.`)
      );
    },
  };
}

/** A table that will be refused is refused by basketmine/io, which can say how to read its first rows. */
async function explain({ shape, sample }: ObjectTable, options: RowOptions): Promise<void> {
  if (shape.layout && (options.item === undefined || options.basket || options.split || shape.hasLists)) return;
  const reading: Reading = { memoryLimit: Infinity, workers: 0, write() {} };
  const source = (await loadIo())?.fromRows(
    sample.map((row) => Object.fromEntries(row)),
    options,
  );
  await source?.[READ](reading).catch(({ code, parts, suggestion }: BasketmineError) => {
    throw new BasketmineError(code, parts, { suggestion });
  });
}
