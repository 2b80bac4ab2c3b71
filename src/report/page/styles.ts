import { FONT_FAMILY } from '../charts/text.js';

/** Three layouts: narrow (a phone), medium (one column) and wide (two). layout.ts draws each chart for each. */
export const STYLES = `
:root {
  color-scheme: light dark;
  --page: #f4f5f9; --card: #fff; --ink: #1c2333; --soft: #5a6377; --line: #e1e5ee;
  --accent: #2f5cc4; --chip: #eef2fb; --up: #0c6b52; --up-fill: #dcf5ec; --down: #a82a4b; --down-fill: #fde6ec;
  --apart: #a63a10; --apart-fill: #fdeadf;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --page: #11141c; --card: #1a1f2b; --ink: #e7eaf2; --soft: #a0a9bd; --line: #2d3445;
    --accent: #8fb0ff; --chip: #283149; --up: #7fe0bf; --up-fill: #163a31; --down: #ffa3b9; --down-fill: #47222e;
    --apart: #ffb48f; --apart-fill: #45281b;
  }
  .item rect { fill: var(--chip); stroke: #414d6d }
  .item g { fill: var(--ink) }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px }
body {
  max-width: 720px; margin: 0 auto; padding: 32px 24px 48px;
  background: var(--page); color: var(--ink); font: 14px/1.5 ${FONT_FAMILY}; overflow-wrap: break-word;
}
h1 { margin: 2px 0 6px; font-size: 30px; line-height: 1.2; letter-spacing: -.02em }
h2 { margin: 0; font-size: 17px; letter-spacing: -.01em }
h3 { margin: 10px 0 8px; font-size: 14px }
p { margin: 0; color: var(--soft) }
code { padding: 1px 5px; border-radius: 4px; background: var(--chip); color: var(--ink); font-size: 12.5px; white-space: nowrap }
button, input, summary { font: inherit; color: inherit }
.brand { color: var(--accent); font-size: 12px; font-weight: 700; letter-spacing: .08em; text-transform: uppercase }

.summary { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 16px; margin: 20px 0 16px }
.summary div, section { padding: 18px 22px; border: 1px solid var(--line); border-radius: 12px; background: var(--card) }
.summary dt { color: var(--soft); font-weight: 600; font-size: 13px }
.summary dd { margin: 0; color: var(--soft); font-size: 13px }
.summary .value { color: var(--ink); font-size: 28px; font-weight: 700; line-height: 1.3; letter-spacing: -.02em }

main { display: grid; grid-template-columns: minmax(0, 1fr); gap: 16px }
.lead { margin: 2px 0 16px; font-size: 13px }
.advice { margin: 0; padding-left: 20px }
.advice li + li { margin-top: 8px }
.part { padding: 22px 2px 0 }
.part h2 { font-size: 22px }
.method { margin: 8px 0 0; padding-left: 20px; color: var(--soft); font-size: 13px }
.method li + li { margin-top: 4px }
summary { color: var(--accent); font-size: 13px; font-weight: 600; cursor: pointer }

.findings { display: grid; grid-template-columns: minmax(0, 1fr); gap: 0 40px; margin: 0; padding: 0; list-style: none }
.findings > li { padding: 14px 0; border-top: 1px solid var(--line); break-inside: avoid }
.claim { margin-bottom: 4px; color: var(--ink); font-size: 15px; line-height: 1.65 }
.claim bdi { display: inline; padding: 1px 5px; font-weight: 600; vertical-align: baseline; box-decoration-break: clone }
.claim strong { color: var(--accent); white-space: nowrap }
.evidence { font-size: 13px }
.evidence bdi { display: inline; padding: 0; background: none; vertical-align: baseline }
.shares { display: grid; grid-template-columns: auto minmax(0, 1fr); gap: 0 8px; align-items: center; margin-top: 6px; color: var(--soft); font-size: 12px }
.shares i { min-width: 2px; height: 6px; border-radius: 3px; background: #3f6fd8 }
.shares i:last-child { background: #8a8f9c }
.findings details { margin-top: 6px }
.findings details .claim { margin: 6px 0 0; font-size: 13px }
blockquote { margin: 8px 0 0; padding-left: 10px; border-left: 3px solid var(--line); color: var(--soft); font-size: 13px; overflow: hidden; overflow-wrap: anywhere }

.look-up input { width: min(100%, 420px) }
.matches { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; margin: 10px 0 }
.matches button { max-width: 100%; padding: 3px 10px; border: 1px solid var(--line); border-radius: 14px; background: none; font-size: 13px; overflow: hidden; overflow-wrap: anywhere; cursor: pointer }
.matches [aria-pressed=true] { border-color: var(--accent); color: var(--accent); font-weight: 600 }
.look-up [role=status] { margin-bottom: 6px; color: var(--ink) }
.look-up th { vertical-align: bottom }
.look-up .apart { white-space: nowrap }
.look-up td button { padding: 0; border: 0; background: none; color: var(--accent); text-align: left; overflow-wrap: anywhere; cursor: pointer }

.chart { display: none }
.chart svg { display: block; width: 100%; height: auto }
.chart circle:hover { stroke: var(--ink); stroke-width: 2; fill-opacity: 1 }

.tools { display: flex; flex-wrap: wrap; gap: 6px 8px; align-items: center; margin-bottom: 8px; color: var(--soft); font-size: 13px }
.tools input { flex: 0 1 300px; min-width: 0; font-size: 14px; color: var(--ink) }
.tools button { color: var(--accent); font-weight: 600; cursor: pointer }
.ranges { display: flex; flex-wrap: wrap; gap: 8px 20px; margin-bottom: 8px; font-size: 13px }
.ranges fieldset { min-width: 0; margin: 0; padding: 0; border: 0 }
.ranges legend { padding: 0; color: var(--soft); font-weight: 600 }
.ranges input { width: 104px; margin-right: 4px }
.tools :is(input, button), .ranges input, .look-up input, .more { padding: 7px 12px; border: 1px solid var(--line); border-radius: 8px; background: var(--page) }
.more { display: block; width: 100%; margin-top: 12px; color: var(--accent); font-weight: 600; cursor: pointer }
.left-out { margin-top: 12px; font-size: 13px }
.scroll {
  overflow-x: auto;
  background: linear-gradient(to left, var(--card) 40%, transparent) right / 40px 100% no-repeat local,
    linear-gradient(to left, #8884, transparent) right / 14px 100% no-repeat;
}
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 6px; border-bottom: 1px solid var(--line); text-align: left }
th:first-child, td:first-child { padding-left: 2px }
th { color: var(--soft); white-space: nowrap }
th button { padding: 2px 0; border: 0; background: none; font-weight: 600; cursor: pointer; unicode-bidi: isolate }
th[aria-sort], th button:hover { color: var(--accent) }
th[aria-sort=ascending] button::after { content: " ↑" }
th[aria-sort=descending] button::after { content: " ↓" }
.figure, td[data-value] { width: 1%; text-align: right; white-space: nowrap }
tr:not(:has(> :nth-child(10))) > .figure { padding-left: 22px }
tbody tr:hover { background: var(--page) }
td:has(bdi) { min-width: 190px }
bdi, .status { display: inline-block; margin: 1px 0; padding: 1px 7px; border-radius: 5px; background: var(--chip) }
bdi { overflow: hidden; overflow-wrap: anywhere; vertical-align: middle; white-space: pre-wrap }
.status { font-weight: 600 }
.apart { padding: 1px 7px; border-radius: 5px; background: var(--apart-fill); color: var(--apart); font-size: 12px; font-weight: 600 }
.emerged, .rose { background: var(--up-fill); color: var(--up) }
.vanished, .fell { background: var(--down-fill); color: var(--down) }
.group { white-space: nowrap; unicode-bidi: isolate }
small { color: var(--soft); white-space: nowrap }

@media (max-width: 559.98px) {
  body { padding: 20px 10px 32px }
  h1 { font-size: 24px }
  .summary, main { gap: 10px }
  .summary { margin-bottom: 10px }
  .summary div, section { padding: 14px }
  .summary .value { font-size: 22px }
  .tools input { flex-grow: 1 }
  .tools input, .ranges input, .look-up input { font-size: 16px }
  .ranges input { width: 120px }
  code { white-space: normal }
  .look-up .figure { padding: 6px 0 6px 7px !important; font-size: 12px }
  .look-up th { white-space: normal }
  .stacks :is(table, thead, tbody) { display: block }
  .stacks tr { display: flex; flex-wrap: wrap; gap: 2px 12px; padding: 8px 0; border-bottom: 1px solid var(--line) }
  .stacks :is(th, td) { width: auto; padding: 0 !important; border: 0; text-align: left }
  .stacks thead tr::before { content: "Sort by"; padding: 4px 0; color: var(--soft) }
  .stacks th button { padding: 4px 0 }
  .stacks td:has(bdi), .stacks td:first-child { width: 100% }
  .stacks td:has(bdi) + td:has(bdi)::before { content: "→ "; color: var(--soft) }
  .stacks td:not(:has(bdi, .status), :first-child)::before { content: attr(data-label) " "; color: var(--soft) }
  .chart.narrow { display: block }
}
@media (min-width: 560px) and (max-width: 1099.98px) {
  .chart.medium { display: block }
}
@media (min-width: 1100px) {
  body { max-width: 1196px }
  .summary { grid-template-columns: repeat(4, minmax(0, 1fr)) }
  main { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .findings { grid-template-columns: repeat(2, minmax(0, 1fr)) }
  .full { grid-column: 1 / -1 }
  td:has(bdi) + td:has(bdi) { width: 26% }
  tr:not(:has(> :nth-child(5))) > .figure { width: 15% }
  .chart.wide { display: block }
}
@media print {
  body { background: none }
  section { break-inside: avoid }
  .tools :is(input, button), .more { display: none }
}
`;
