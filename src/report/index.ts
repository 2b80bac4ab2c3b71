export {
  familyGraph,
  groupChart,
  groupHeatmap,
  itemsetChart,
  liftMatrix,
  ruleGraph,
  ruleScatter,
  sweepChart,
  type ChartOptions,
  type FamilyGraphOptions,
  type GroupChartOptions,
  type ItemsetChartOptions,
  type LiftMatrixOptions,
  type RuleChartOptions,
} from './charts/public.js';
export type { ReportOptions } from './options.js';
export { report } from './report.js';
export { describeFinding, type FindingDescription } from './sentences.js';
