import { existsSync, mkdtempSync, readdirSync, readlinkSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { coreCount } from '../../src/common/platform.js';
import { seededRandom } from '../../src/common/random.js';
import { encode } from '../../src/index.js';
import { fromFile } from '../../src/io/index.js';
import { PARSE_WORKERS } from '../../src/io/parse/parse-workers.js';
import { stem } from '../../src/text/stem.js';
import { Thread } from '../../src/workers/thread.js';
import { bytesOf, failureOf, inChunks, read } from './support.js';

const parsePool = PARSE_WORKERS.pool;
const random = seededRandom(1);
const word = () => `w${Math.floor(random() ** 3 * 3000).toString(36)}x${random() < 0.3 ? 'ing' : ''}`;
const rows = Array.from({ length: 3000 }, (_, at) => [at % 700, word(), `${word()},\n"${word()}"\r\n${word()}`]);
const csv = `id,item,text\n${rows.map(([id, item, text]) => `${id},${item},"${text.replaceAll('"', '""')}"\n`).join('')}`;
const bytes = bytesOf(csv);
const TEXT = { text: 'text' };
const ON_WORKERS = { workers: 2, blockBytes: 4000 };

const blocksSent = (spy) => spy.mock.calls.filter(([request]) => request?.block).length;

afterEach(async () => {
  vi.restoreAllMocks();
  await vi.waitFor(() => expect(parsePool.borrowedCount).toBe(0), 20_000);
});

describe('parsing on workers', () => {
  it.each([
    ['text', () => bytes, { ...TEXT, unique: true, normalize: stem, takeCount: 900 }],
    ['a gzipped stream', () => inChunks(gzipSync(bytes), [999]), { ...TEXT, takeFraction: 0.5, maxBasketSize: 2 }],
    [
      'several files',
      () => [bytes, bytesOf('text\nowls'), bytes],
      { ...TEXT, join: [{ file: bytes, on: 'text' }], where: { id: [...rows.keys(), ''] } },
    ],
    ['the long layout', () => bytes, { basket: 'id', item: 'item', label: 'text' }],
    ['a table', () => bytes, { layout: 'table' }],
    ['a long delimiter', () => bytesOf(csv.replaceAll(',', '::')), { delimiter: '::', ...TEXT }],
    ['JSON', () => bytesOf(JSON.stringify(rows, null, 1)), {}],
  ])('gives the baskets, ids and summary of one thread for %s', async (_, input, options) => {
    const alone = await read(fromFile(input(), options));
    const calls = vi.spyOn(Thread.prototype, 'call');
    expect(JSON.stringify(await read(fromFile(input(), options), ON_WORKERS))).toBe(JSON.stringify(alone));
    expect([alone.baskets.length >= 700, blocksSent(calls) > 20, new Set(calls.mock.contexts).size]).toEqual([
      true,
      true,
      2,
    ]);
  });

  it('gives the first error, with its line', async () => {
    const broken = bytesOf(`${csv}1,a,b,c\n${csv.slice(13)}"`);
    for (const settings of [{}, ON_WORKERS]) {
      expect((await failureOf(read(fromFile(broken, TEXT), settings))).message).toMatch(/line 9002: This row has 4/);
    }
  });

  it('keeps ids right when a parser starts afresh', async () => {
    const many = Array.from({ length: 500_000 }, (_, at) => `i${at},i${at >> 1}x`);
    const { baskets } = await read(fromFile(bytesOf(many.join('\n')), { header: false }), { workers: 1 });
    expect(baskets.join(';') === many.join(';')).toBe(true);
  });

  it.skipIf(coreCount() < 2)('is chosen for large input only', async () => {
    const borrow = vi.spyOn(parsePool, 'borrow');
    await encode(fromFile(bytes, TEXT));
    expect(borrow).not.toHaveBeenCalled();
    const large = await encode(fromFile(bytesOf(`id,text\n${`1,${'owl '.repeat(1000)}\n`.repeat(4000)}`), TEXT));
    expect([large.basketCount, borrow.mock.calls.length > 0]).toEqual([4000, true]);
  });

  it.skipIf(coreCount() < 2)('gives the result of one thread where the calling thread takes a share', async () => {
    const lines = Array.from({ length: 300_000 }, (_, at) => `${at % 9973},"w${at % 50_021} ${'owl '.repeat(25)}"\n`);
    const large = bytesOf(`id,text\n${lines.join('')}`);
    for (const options of [TEXT, { basket: 'id', item: 'text' }]) {
      const [alone, shared] = [
        await read(fromFile(large, options)),
        await read(fromFile(large, options), { workers: 'auto' }),
      ];
      expect(JSON.stringify(shared) === JSON.stringify(alone)).toBe(true);
    }
  });

  it('falls back to the calling thread where no worker starts', async () => {
    vi.spyOn(parsePool, 'borrow').mockResolvedValue(undefined);
    expect((await read(fromFile(bytes, TEXT), ON_WORKERS)).baskets).toHaveLength(3000);
  });

  function killWorkerAt(isFatal) {
    const { call } = Thread.prototype;
    let count = 0;
    vi.spyOn(Thread.prototype, 'call').mockImplementation(function (request) {
      const reply = call.call(this, request);
      if (isFatal(++count)) void this.stop('a test killed it');
      return reply;
    });
  }

  it('runs the blocks of a dead worker again', async () => {
    const alone = await read(fromFile(bytes, TEXT));
    killWorkerAt((count) => count === 12);
    expect(JSON.stringify(await read(fromFile(bytes, TEXT), ON_WORKERS))).toBe(JSON.stringify(alone));
  });

  it('fails if they die again, and works the next time', async () => {
    killWorkerAt((count) => count > 12);
    expect(await failureOf(read(fromFile(bytes, TEXT), ON_WORKERS))).toMatchObject({ code: 'WORKER_FAILED' });
    vi.restoreAllMocks();
    expect((await read(fromFile(bytes, TEXT), ON_WORKERS)).baskets).toHaveLength(3000);
  });
});

describe('ending early', () => {
  it('gives up a silent stream on an abort, and destroys it', async () => {
    const stream = new PassThrough();
    stream.write('a,b\n');
    const signal = AbortSignal.timeout(20);
    expect(await failureOf(read(fromFile(stream), { signal }))).toBe(signal.reason);
    expect(stream.destroyed).toBe(true);
  });

  it.skipIf(!existsSync('/proc/self/fd'))(
    'closes its files after a result, a limit, an error and an abort',
    async () => {
      const folder = mkdtempSync(join(tmpdir(), 'basketmine-test-'));
      onTestFinished(() => rmSync(folder, { recursive: true }));
      const path = join(folder, 'a.gz');
      writeFileSync(path, gzipSync(csv + csv.slice(13).repeat(3)));
      const targetOf = (descriptor) => (existsSync(descriptor) ? readlinkSync(descriptor) : '');
      const openFiles = () => readdirSync('/proc/self/fd').filter((name) => targetOf(`/proc/self/fd/${name}`) === path);

      const controller = new AbortController();
      const onProgress = () => controller.abort(`${openFiles().length} open`);
      const options = { ...TEXT, join: [{ file: path, on: 'id' }] };
      await read(fromFile(path, options));
      await read(fromFile(path, { ...options, limit: 1 }), ON_WORKERS);
      await failureOf(read(fromFile(path, { ...options, text: 'none' })));
      expect(
        await failureOf(read(fromFile(path, options), { ...ON_WORKERS, signal: controller.signal, onProgress })),
      ).toBe('2 open');
      expect(openFiles()).toEqual([]);
    },
  );

  it('reports progress in bytes of the file', async () => {
    const reports = [];
    await encode(fromFile(bytes, TEXT), { onProgress: (progress) => reports.push(progress) });
    expect(reports.at(-1)).toEqual({ phase: 'reading', done: bytes.length, total: bytes.length });
  });
});
