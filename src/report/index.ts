export {
  groupChart,
  groupHeatmap,
  itemsetChart,
  ruleGraph,
  ruleScatter,
  sweepChart,
  type ChartOptions,
  type GroupChartOptions,
  type ItemsetChartOptions,
  type RuleChartOptions,
} from './charts/public.js';
export type { ReportOptions } from './options.js';
export { report } from './report.js';
