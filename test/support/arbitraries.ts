import fc from 'fast-check';
import { seededRandom } from '../../src/common/random.js';

export const EXACT_ALGORITHMS = ['auto', 'depth-first', 'apriori', 'pcy', 'multistage', 'multihash', 'son', 'toivonen'];
export const TARGETS = ['all', 'closed', 'maximal', 'generators'];

/** Numbers and strings whose order as items differs from their order as text. */
const ITEMS = [0, 2, 10, -1.5, 230037, '1', 1, 'a', 'B', '__proto__'];

/** Each item has its own chance of being in a basket, up to every basket, and some items copy the one before. */
export function randomBaskets(seed, basketCount, items, density = 1) {
  const random = seededRandom(seed);
  const chances = items.map(() => (random() < 0.1 ? 1 : random()) * density);
  const copies = items.map(() => random() < 0.15);
  return Array.from({ length: basketCount }, () => {
    let isIn = false;
    return items.filter((_, at) => (isIn = (copies[at] && isIn) || random() < chances[at]));
  });
}

export const smallBaskets = fc.oneof(
  fc.array(fc.array(fc.constantFrom(...ITEMS, null, ''), { maxLength: 9 }), { maxLength: 25, size: 'max' }),
  fc
    .tuple(fc.nat(), fc.constantFrom(3, 20, 70, 150, 700), fc.integer({ min: 1, max: ITEMS.length }))
    .map(([seed, basketCount, width]) => randomBaskets(seed, basketCount, ITEMS.slice(0, width))),
);

const sometimes = (arbitrary) => fc.oneof(fc.constant(undefined), fc.constant(undefined), arbitrary);
const someItems = fc.array(fc.constantFrom(...ITEMS, 'absent'), { maxLength: 2 });

/** Any combination of the options that decide the result. */
export const queries = fc
  .tuple(
    fc.oneof(
      fc.record({ minCount: fc.integer({ min: 1, max: 5 }) }),
      fc.record({ minSupport: fc.integer({ min: 1, max: 70 }).map((percent) => percent / 100) }),
      fc.constant({}),
    ),
    fc.record({
      target: fc.constantFrom(...TARGETS),
      topK: sometimes(fc.integer({ min: 1, max: 40 })),
      minLength: sometimes(fc.integer({ min: 1, max: 4 })),
      maxLength: sometimes(fc.integer({ min: 1, max: 5 })),
      include: sometimes(someItems),
      exclude: sometimes(someItems),
    }),
  )
  .map(([threshold, rest]) => ({ ...threshold, ...rest }))
  .filter(({ minLength, maxLength }) => !(minLength > maxLength));
