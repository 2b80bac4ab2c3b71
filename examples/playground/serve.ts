// Bundles the playground and serves it to this machine alone. `npm run playground -- --port 8080` picks the port.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

const USUAL_PORT = 4173;
const HOST = '127.0.0.1';

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

const { port } = parseArgs({ options: { port: { type: 'string' } } }).values;
const { outputFiles } = await build({
  entryPoints: [pathOf('main.ts')],
  bundle: true,
  format: 'esm',
  write: false,
  logLevel: 'error',
});

const samples = ['shop.csv', 'orders.csv', 'posts.csv'];
const routes = new Map<string, [type: string, body: Uint8Array]>([
  ['/', ['text/html', readFileSync(pathOf('index.html'))]],
  ['/style.css', ['text/css', readFileSync(pathOf('style.css'))]],
  ['/main.js', ['text/javascript', outputFiles[0].contents]],
]);
for (const name of samples) routes.set(`/data/${name}`, ['text/csv', readFileSync(pathOf(`../data/${name}`))]);

const server = createServer((request, response) => {
  const route = routes.get(request.url!.split('?')[0]);
  if (!route) return void response.writeHead(404).end('Not found');
  response.writeHead(200, { 'content-type': `${route[0]}; charset=utf-8`, 'cache-control': 'no-store' }).end(route[1]);
});

const listen = async (port: number): Promise<unknown> => once(server.listen(port, HOST), 'listening');
try {
  // Port 0 is any that is free.
  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(Number(port)));
  console.log(`The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it).`);
} catch (error) {
  console.error(`Cannot serve on port ${port}: ${(error as Error).message}`);
  process.exitCode = 1;
}
