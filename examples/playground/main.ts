// Ties the form to the work, and the work to the views.
import type { Dataset, Progress } from 'basketmine';
import { unitOf } from '../../src/report/options.js';
import { describeSummary } from 'basketmine/io';
import { showComparison } from './comparison-view.js';
import { byId, counted } from './dom.js';
import { clearExclusion, excludeFrom, onExclusion } from './exclusion.js';
import { controlsNamedIn, explain, noteInWords, type Step } from './explain.js';
import { showFindings } from './findings-view.js';
import { showItemsets } from './itemsets-view.js';
import { OpenedFile } from './opened-file.js';
import { showCards } from './parts.js';
import * as form from './reading-form.js';
import * as thresholds from './thresholds.js';
import { showPreview, showRemarks, type Origin } from './views.js';
import { choicesInWords } from './words.js';
import { cancelWork, find, findAssociations, findRules, read } from './work.js';

/** A slider that is being dragged starts no run until it rests this long. */
const REST_MS = 60;
/** Each fault that lies deep in a file costs one more reading. */
const MOST_CURES = 8;

const progress = byId<HTMLProgressElement>('progress');
const fileInput = byId<HTMLInputElement>('file');

let opened: OpenedFile | undefined;
/** Counts the user's requests. Only the latest may touch the page. */
let latest = 0;

function setState(status: string, { isBusy = false, error = '' } = {}): void {
  byId('status').textContent = status;
  byId('error').textContent = error;
  byId('error').hidden = !error;
  byId('results').ariaBusy = String(isBusy);
  progress.hidden = byId('stop').hidden = !isBusy;
  progress.removeAttribute('value');
}

function showProgress({ done, total }: Progress): void {
  if (total) progress.value = done / total;
  else progress.removeAttribute('value');
}

/** Results for other settings must not stay on show as if they were for these. */
function endWithoutResult(status: string, error?: string): void {
  cancelWork();
  setState(status, { error });
  if (opened?.preview) showPreview(opened.preview);
  else showCards([]);
}

async function open(getFile: () => File | Promise<File>): Promise<void> {
  const request = ++latest;
  cancelWork();
  opened = undefined;
  form.hideForm();
  clearExclusion();
  thresholds.hideThresholds();
  showRemarks([]);
  setState('Opening the file…', { isBusy: true });
  try {
    const file = await getFile();
    if (request !== latest) return;
    opened = new OpenedFile(file);
    await update();
  } catch (error) {
    if (request === latest) endWithoutResult('Choose another file.', explain(error, 'reading'));
  }
}

async function guess(source: OpenedFile, isLatest: () => boolean): Promise<void> {
  const { layout } = source;
  cancelWork();
  setState('Opening the file…', { isBusy: true });
  await source.guess(isLatest);
  if (!isLatest()) return;
  form.fillForm(source);
  if (byId('thresholds').hidden || (source.layout !== layout && !source.hasOwnReading))
    thresholds.startThresholds(source.layout);
  if (source.preview) showPreview(source.preview);
}

async function update(cures = 0): Promise<void> {
  const source = opened;
  if (!source) return;
  const request = ++latest;
  const isLatest = (): boolean => request === latest;
  const { file } = source;
  if (source.needsGuess) await guess(source, isLatest);
  if (!isLatest()) return;
  const options = form.openQuestion() ?? source.options;
  const guesses = choicesInWords(source.guessed);
  form.showWhatApplies();
  const view = thresholds.chosenView(form.isOnShow('period'));
  thresholds.refreshThresholds(view);

  let step: Step = 'reading';
  let notes: string[] = [];
  try {
    if (source.failure) throw source.failure;
    if (typeof options === 'string') return endWithoutResult(options);
    byId('results').ariaBusy = 'true';
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    if (!isLatest()) return;
    setState(`Reading ${file.name}…`, { isBusy: true });
    const reading = await read(file, options, showProgress);
    if (!isLatest()) return;
    const exclusion = excludeFrom(reading.names);
    const { exclude } = exclusion;
    notes = [...reading.summary.notes.map(noteInWords), ...exclusion.notes];
    if (reading.baskets instanceof Map && reading.baskets.size < 2) {
      return endWithoutResult('That gives fewer than two groups. Compare by another column, or by a shorter time.');
    }

    const facts = describeSummary({ ...reading.summary, notes: [] }).map(noteInWords);
    const origin: Origin = {
      title: file.name,
      facts: [...facts, ...exclusion.facts],
      notes,
      unit: unitOf(source.layout),
    };
    const baskets = reading.baskets as Dataset;
    if (view === 'findings') {
      step = 'discovering';
      setState('Looking for what goes together…', { isBusy: true });
      const associations = await findAssociations(baskets, { ...thresholds.discoverOptions(), exclude }, showProgress);
      if (!isLatest()) return;
      showFindings(associations, { baskets, exclude }, origin);
      const found = associations.size ? counted(associations.size, 'finding') : 'no findings';
      return setState(`${file.name}: ${found} in ${counted(baskets.basketCount, origin.unit)}`);
    }

    step = view === 'comparison' ? 'comparing' : 'mining';
    const wanted = { ...thresholds.mineOptions(), exclude };
    setState('Mining…', { isBusy: true });
    const result = await find(reading, wanted, showProgress);
    if (!isLatest()) return;

    step = 'rules';
    const found = `${file.name}: ${counted(result.size, 'itemset')}`;
    if ('changes' in result) {
      showComparison(result, origin);
      return setState(`${found} in ${counted(result.groups.length, 'group')}`);
    }
    const rules = await findRules(baskets, wanted, thresholds.minConfidence(), showProgress);
    if (!isLatest()) return;
    showItemsets(result, rules, origin);
    setState(`${found} and ${counted(rules.size, 'rule')} in ${counted(result.basketCount, origin.unit)}`);
  } catch (error) {
    const isCured = isLatest() && cures < MOST_CURES && (await source.cure(error, isLatest));
    if (!isLatest()) return;
    if (isCured) {
      form.fillForm(source);
      return void update(cures + 1);
    }
    form.reveal(controlsNamedIn(error));
    endWithoutResult(`${file.name}: no result`, explain(error, step));
  } finally {
    if (isLatest()) showRemarks(guesses, notes);
  }
}

async function fetchSample(name: string): Promise<File> {
  const response = await fetch(`data/${name}`);
  if (!response.ok) throw new Error(`the sample could not be loaded (status ${response.status}).`);
  return new File([await response.blob()], name);
}

function openFile(file: File | undefined): void {
  if (file) open(() => file);
}

byId('settings').addEventListener('submit', (event) => event.preventDefault());
for (const id of ['thresholds', 'views']) byId(id).addEventListener('input', () => update());
form.onChoice(() => update());
onExclusion(() => update());

fileInput.addEventListener('change', () => {
  openFile(fileInput.files![0]);
  fileInput.value = ''; // so that the same file can be chosen again
});

for (const button of document.querySelectorAll<HTMLElement>('[data-sample]')) {
  button.addEventListener('click', () => open(() => fetchSample(button.dataset.sample!)));
}

byId('stop').addEventListener('click', () => {
  latest++;
  showRemarks(opened ? choicesInWords(opened.guessed) : []);
  endWithoutResult('Stopped. Change a setting to go on.');
  thresholds.firstControl().focus();
});

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openFile(event.dataTransfer?.files[0]);
  });
}
