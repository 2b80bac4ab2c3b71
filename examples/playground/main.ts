// Ties the form to the work, and the work to the views.
import type { Progress } from 'basketmine';
import type { FilePreview } from 'basketmine/io';
import { byId, counted } from './dom.js';
import { explain, type Step } from './explain.js';
import { showCards } from './parts.js';
import * as settings from './settings.js';
import { showComparison, showItemsets, showPreview } from './views.js';
import { cancelWork, find, inspect, MOST_RULES, read } from './work.js';

/** A slider that is being dragged starts no run until it rests this long. */
const REST_MS = 60;

const progress = byId<HTMLProgressElement>('progress');
const fileInput = byId<HTMLInputElement>('file');

let opened: { file: File; preview: FilePreview } | undefined;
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
  if (opened) showPreview(opened.preview);
  else showCards([]);
}

async function open(getFile: () => File | Promise<File>, member?: string): Promise<void> {
  const request = ++latest;
  cancelWork();
  opened = undefined;
  if (!member) settings.forgetFile();
  setState('Opening the file…', { isBusy: true });
  try {
    const file = await getFile();
    const { preview, columns } = await inspect(file, member);
    if (request !== latest) return;
    opened = { file, preview };
    settings.showFile(preview, columns);
    showPreview(preview);
    await update();
  } catch (error) {
    if (request === latest) endWithoutResult('Choose another file.', explain(error, 'reading'));
  }
}

async function update(): Promise<void> {
  if (!opened) return;
  const request = ++latest;
  const { file, preview } = opened;
  settings.refreshForm();
  const options = settings.readOptions(preview);
  if (typeof options === 'string') return endWithoutResult(options);

  let step: Step = 'reading';
  try {
    byId('results').ariaBusy = 'true';
    await new Promise((resolve) => setTimeout(resolve, REST_MS));
    if (request !== latest) return;
    setState(`Reading ${file.name}…`, { isBusy: true });
    const reading = await read(file, options, showProgress);
    if (request !== latest) return;
    if (reading.baskets instanceof Map && reading.baskets.size < 2) {
      return endWithoutResult('That gives fewer than two groups. Compare by another column, or by a shorter time.');
    }

    step = 'mining';
    setState('Mining…', { isBusy: true });
    const result = await find(reading, settings.mineOptions(), showProgress);
    if (request !== latest) return;

    step = 'rules';
    const origin = { title: file.name, notes: reading.summary };
    const found = `${file.name}: ${counted(result.size, 'itemset')}`;
    if ('changes' in result) {
      showComparison(result, origin);
      return setState(`${found} in ${counted(result.groups.length, 'group')}`);
    }
    const rules = result.rules({ minConfidence: settings.minConfidence(), maxRules: MOST_RULES });
    showItemsets(result, rules, origin);
    setState(`${found} and ${counted(rules.size, 'rule')} in ${counted(result.basketCount, 'basket')}`);
  } catch (error) {
    if (request === latest) endWithoutResult(`${file.name}: no result`, explain(error, step));
  }
}

async function fetchSample(name: string): Promise<File> {
  const response = await fetch(`data/${name}`);
  if (!response.ok) throw new Error(`the sample could not be loaded (status ${response.status}).`);
  return new File([await response.blob()], name);
}

let lastFile: File | undefined;

function openFile(file: File | undefined): void {
  if (!file) return;
  lastFile = file;
  open(() => file);
}

byId('settings').addEventListener('submit', (event) => event.preventDefault());
byId('settings').addEventListener('input', ({ target }) => {
  if (target === byId('member')) open(() => lastFile!, settings.chosenMember());
  // Half a language code is no language, so that field waits until it is left.
  else if (target !== fileInput && target !== byId('language')) update();
});
byId('language').addEventListener('change', update);

fileInput.addEventListener('change', () => {
  openFile(fileInput.files![0]);
  fileInput.value = ''; // so that the same file can be chosen again
});

for (const button of document.querySelectorAll<HTMLElement>('[data-sample]')) {
  button.addEventListener('click', () => open(() => fetchSample(button.dataset.sample!)));
}

byId('stop').addEventListener('click', () => {
  latest++;
  endWithoutResult('Stopped. Change a setting to go on.');
  byId(opened ? 'support' : 'file').focus();
});

for (const type of ['dragover', 'dragleave', 'drop'] as const) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle('dragging', type === 'dragover');
    if (type === 'drop') openFile(event.dataTransfer?.files[0]);
  });
}
