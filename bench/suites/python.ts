// basketmine, listed, against the Python packages. Each of theirs runs once, under a time cap. Arguments pick packages.
import { mine } from 'basketmine';
import { pythonWith, runCapped } from '../support/peer.js';
import { basketsOf, nameOf, rowsOf } from '../support/rows.js';
import { ms, race, startTable, times } from '../support/timing.js';

const CAP_MS = 5000;
const PEERS = [
  { miner: 'mlxtend' },
  { miner: 'efficient-apriori' },
  { miner: 'rusket', method: 'fpgrowth' },
  { miner: 'rusket', method: 'eclat' },
];

export async function run(args: string[]): Promise<void> {
  const python = pythonWith('mlxtend', 'efficient-apriori', 'rusket', 'pyarrow');
  if (!python) return;
  const peers = PEERS.filter(({ miner }) => args.length === 0 || args.includes(miner));
  const names = peers.map((peer) => Object.values(peer).join(' '));
  const printRow = startTable(`Python packages, capped at ${CAP_MS / 1000} s (ms)`, 'Job', 'Mined', 'Listed', ...names);
  for (const row of rowsOf('benchmark').filter(({ target }) => target === 'all')) {
    const baskets = basketsOf(row.file);
    const { minCount } = row;
    const { size } = await mine(baskets, { minCount });
    const [mined, listed] = await race(
      [() => mine(baskets, { minCount }), async () => (await mine(baskets, { minCount })).toArray()],
      3,
    );
    const cells: string[] = [];
    for (const peer of peers) {
      const answer = await runCapped(python, ['bench/peers/python_peers.py'], baskets, { ...peer, minCount }, CAP_MS);
      cells.push(
        typeof answer === 'string'
          ? answer
          : `${ms(answer.ms)} (${times(answer.ms / listed)}${answer.size === size ? '' : ', another answer'})`,
      );
    }
    printRow(nameOf(row), ms(mined), ms(listed), ...cells);
  }
}
