// The command on a file of two lines, against a Node that does nothing.
// npm run bench -- startup [ROUNDS]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inScratch } from '../support/harness.js';
import { ms, startTable, times } from '../support/timing.js';
import { BASKETMINE, raceProcesses } from '../support/whole-process.js';

const COMMANDS = ['itemsets', 'itemsets --format csv', 'rules'];

export async function run([rounds = '21']: string[]): Promise<void> {
  const [idle, ...finished] = await inScratch((folder) => {
    const path = join(folder, 'two-lines.csv');
    writeFileSync(path, 'bread,milk\nbread,jam\n');
    const commands = COMMANDS.map((command) => [process.execPath, BASKETMINE, ...command.split(' '), path]);
    return raceProcesses([[process.execPath, '-e', '0'], ...commands], Number(rounds));
  });
  const printRow = startTable('A two-line file (ms)', 'Command', 'basketmine', 'node -e 0', 'Time (target 2×)');
  finished.forEach((ours, at) => {
    if (!ours.output.includes('milk')) throw new Error(`basketmine ${COMMANDS[at]} printed no result.`);
    printRow(COMMANDS[at], ms(ours.ms), ms(idle.ms), times(ours.ms / idle.ms));
  });
}
