// Loaded before a measured program. On Linux maxRSS starts at the parent's size, so the kernel's own figure is read.
const { existsSync, readFileSync, writeSync } = process.getBuiltinModule('fs');
const STATUS = '/proc/self/status';

if (process.getBuiltinModule('worker_threads').isMainThread) {
  process.on('exit', () => {
    const own = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))?.[1];
    writeSync(2, `\npeak ${1024 * Number(own || process.resourceUsage().maxRSS)}\n`);
  });
}
