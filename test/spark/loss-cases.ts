import { describe, expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { rowsOf, sorted } from './cluster.js';
import { deleting, halvedOrders, killing, lossBaskets, stalling, swapOf, WORDS } from './losses.js';
import { SPECULATING } from './session.js';

const STEPS = ['rows', 'encode', 'mine', 'count', 'name'];
const GROUPED = 'SELECT collect_list(item) AS items FROM rows GROUP BY key';
const PAIRS = { min_count: 100, max_length: 2, partitions: 2 };
const PAIR_FLAGS = ['--min-count', '100', '--max-length', '2', '--partitions', '2'];

/** Each layout's header, the lines of a basket, and its flags. */
const LAYOUTS = {
  baskets: ['', (items) => [items.join()], '--layout baskets'],
  long: ['key,item\n', (items, key) => items.map((item) => `${key},${item}`), '--basket key --item item'],
  onehot: [`${WORDS}\n`, (items) => [WORDS.map((word) => +items.includes(word)).join()], '--layout onehot'],
  table: ['p,q,r\n', (items) => [items.slice(0, 3).join()], '--layout table'],
  text: ['', (items) => [items.join(' ')], '--layout text --unique-words --stem'],
};

const stepsOf = (layout) => ({ text: ['words', ...STEPS], frame: STEPS.slice(1) })[layout] ?? STEPS;

/** Each harm takes seconds, so by default only these layouts meet it, in these steps. With `EFFORT`, all do in all. */
const KILLED_IN = { long: ['mine'], text: ['encode'], frame: ['count'] };
const STALLED_IN = { long: STEPS, frame: stepsOf('frame') };

export function orderLineCase(cluster) {
  it('counts order lines rightly where they come in another order after a loss', async () => {
    const { files } = halvedOrders(cluster, 'csv-halves', (key, item) => `${key},${item}`, 'key,item\n');
    const { node, struck } = deleting(cluster, swapOf(files));
    const flags = ['--basket', 'key', '--item', 'item', '--node', node, ...PAIR_FLAGS];
    const { result } = await cluster.expectAsOnOneMachine([...files, ...flags]);
    expect([struck(), result.size]).toEqual([['mine'], 820]);
  });
}

export function lossCases(cluster) {
  const { ask, path, saved, tableOf } = cluster;
  const baskets = lossBaskets(3000);

  describe.each([
    ['an executor is killed', killing, KILLED_IN],
    ['a task is run twice', stalling, STALLED_IN],
  ])('%s', (name, harming, usualSteps) => {
    const casesOf = (layouts) =>
      layouts
        .map((layout) => [layout, process.env.EFFORT ? stepsOf(layout) : usualSteps[layout]])
        .filter(([, steps]) => steps);

    it.each(casesOf(Object.keys(LAYOUTS)))('in the %s layout, in %j', async (layout, steps) => {
      const [header, linesOf, flags] = LAYOUTS[layout];
      const lines = baskets.flatMap(linesOf);
      const files = [0, 1].map((half) =>
        saved(`${layout}-${half}.txt`, `${header}${lines.filter((_, at) => at % 2 === half).join('\n')}\n`),
      );
      const { node, struck } = harming(cluster, steps);
      const args = [...files, ...flags.split(' '), ...PAIR_FLAGS, '--node', node];
      const { result } = await cluster.expectAsOnOneMachine(args, { settings: SPECULATING });
      expect([struck(), result.stats.partitions]).toEqual([steps, 2]);
    });

    it.each(casesOf(['frame']))('in a %s of collect_list, in %j', async (_, steps) => {
      const lines = baskets.flatMap((items, key) => items.map((item) => ({ key, item })));
      const table = tableOf(lines, 'key LONG, item STRING');
      table.query = GROUPED.replace('rows', '(SELECT /*+ REPARTITION(4, item) */ * FROM rows)');
      const { node, struck } = harming(cluster, steps);
      const { rows } = await ask({ do: 'frame', table, options: { ...PAIRS, node }, settings: SPECULATING });
      expect(sorted(rows)).toEqual(rowsOf(await mine(baskets, { minCount: 100, maxLength: 2 })));
      expect(struck()).toEqual(steps);
    });
  });

  describe('a stored partition is deleted', () => {
    orderLineCase(cluster);

    it('counts rightly where collect_list then gives another order', async () => {
      const { baskets, files } = halvedOrders(cluster, 'json-halves', (key, item) => JSON.stringify({ key, item }));
      const { node, struck } = deleting(cluster, swapOf(files));
      const table = { path: path('json-halves'), schema: 'key LONG, item STRING', query: GROUPED };
      const { rows } = await ask({ do: 'frame', table, options: { ...PAIRS, node } });
      expect(sorted(rows)).toEqual(rowsOf(await mine(baskets, { minCount: 100, maxLength: 2 })));
      expect([struck(), rows.length]).toEqual([['mine'], 820]);
    });

    it('fails where the input then has other baskets, though as many', async () => {
      const table = tableOf(Array(400).fill({ items: ['a', 'b'] }), 'items ARRAY<STRING>');
      const { node } = deleting(cluster, `sed -i 's/"b"/"c"/' "${table.path}"`);
      await expect(ask({ do: 'frame', table, options: { ...PAIRS, node } })).rejects.toMatchObject({
        code: 'INVALID_INPUT',
        message: expect.stringMatching(/^The input gave other baskets/),
      });
    });
  });

  describe('the input changes before the baskets are dealt', () => {
    const changed = { code: 'INVALID_INPUT', message: expect.stringMatching(/^The input gave other baskets/) };

    it('fails for a sample that is drawn again', async () => {
      const query = `SELECT array(STRING(id), java_method('java.util.UUID', 'randomUUID')) AS items FROM range(0, 99, 1, 2)`;
      const request = { do: 'frame', table: { ...tableOf([], 'unused INT'), query }, options: { min_count: 2 } };
      expect((await ask(request)).rows).toEqual([]);
      await expect(ask({ ...request, unstored: true })).rejects.toMatchObject(changed);
    });

    /** Runs `change` once two tasks have been given their rows. Every later use of the rows reads the input again. */
    function runChanging(inputs, change) {
      const node = cluster.nodeAfter(`if [ $2 = rows ]; then cat > "$0.$$"; exec < "$0.$$"
        if ! mkdir "$0.first" && mkdir "$0.second"; then ${change}; fi 2>/dev/null
      fi`);
      const flags = ['--item', 'item', '--min-count', '1', '--partitions', '1', '--node', node];
      return cluster.run([...inputs, ...flags], { unstored: true });
    }

    it.each([
      ['is edited', ([first]) => `sed -i s/b/e/ "${first}"`],
      ['is emptied', ([first]) => `: > "${first}"`],
      ['is overwritten with another', ([first, second]) => `cp "${second}" "${first}"`],
    ])('fails for a file that %s and read again', async (_, changeOf) => {
      const files = [saved('first.csv', 'key,item\n1,a\n1,b\n'), saved('second.csv', 'key,item\n2,c\n2,d\n')];
      await expect(runChanging([...files, '--basket', 'key'], changeOf(files))).rejects.toMatchObject(changed);
    });

    it.runIf(process.env.EFFORT)('fails for a part of Parquet that is overwritten with another', async () => {
      const query = 'SELECT array(STRING(id)) AS item FROM range(0, 2, 1, 2)';
      await ask({ do: 'parquet', table: { ...tableOf([], 'unused INT'), query }, path: path('parts') });
      const change = `(cd "${path('parts')}"; rm .*.crc; cp part-00001* part-00000*)`;
      await expect(runChanging([path('parts')], change)).rejects.toMatchObject(changed);
    });
  });
}
