// What the programs of every release share. They read only released fields, so that later releases may add others.

export const fields = (names: string) => (object) =>
  Object.fromEntries(names.split(/\s+/).flatMap((name) => (object[name] === undefined ? [] : [[name, object[name]]])));
export const itemsetFields = fields('items count support labels');
export const ruleFields =
  fields(`antecedent consequent count antecedentCount consequentCount support confidence interest lift
  leverage conviction jaccard cosine kulczynski certainty imbalance zhang chiSquared pValue antecedentLabels
  consequentLabels`);
export const comparedFields = fields('items counts supports labels growth pValue adjustedPValue status');
export const FORMAT = 'format compression encoding delimiter quote header columns layout';

export const itemsetsOf = (result) => [
  fields('size basketCount minCount exact target cut')(result),
  ...result.toArray().map(itemsetFields),
];
export const comparisonOf = (result) => [
  { size: result.size, exact: result.exact, groups: result.groups.map(fields('name basketCount minCount size')) },
  ...result.toArray().map(comparedFields),
];
export const summaryOf = (summary) => ({
  ...fields('rows baskets')(summary),
  skipped: fields('blank preamble where noKey repeated notTaken')(summary.skipped),
  files: summary.files.map(fields(`${FORMAT} rows`)),
});
/** The order of the items in a basket is not part of the interface. */
export const basketsOf = (dataset) => [...dataset].map((items) => items.map((item) => JSON.stringify(item)).sort());

export type Programs = Record<string, () => unknown>;

/** A program for each set of arguments, named after them. */
export const each = (name: string, calls: unknown[][], run: (...args) => unknown): Programs =>
  Object.fromEntries(
    calls.map((args) => [
      `${name} ${JSON.stringify(args, (_, value) => (typeof value === 'function' ? 'a function' : value))}`,
      () => run(...args),
    ]),
  );
export const alone = (values: unknown[]): unknown[][] => values.map((value) => [value]);
