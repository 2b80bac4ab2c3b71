import { describe, refuse } from '../common/errors.js';
import { joinMessages, option, say } from '../common/message.js';

/** Each language's shortest code, and the name of its list in the `stopword` package. */
// prettier-ignore
export const STOP_LIST_NAMES: Readonly<Record<string, string>> = {
  af: 'afr', ar: 'ara', bg: 'bul', bn: 'ben', br: 'bre', ca: 'cat', cs: 'ces', da: 'dan', de: 'deu', el: 'ell',
  en: 'eng', eo: 'epo', es: 'spa', et: 'est', eu: 'eus', fa: 'fas', fi: 'fin', fr: 'fra', ga: 'gle', gl: 'glg',
  gu: 'guj', ha: 'hau', he: 'heb', hi: 'hin', hr: 'hrv', hu: 'hun', hy: 'hye', id: 'ind', it: 'ita', ja: 'jpn',
  ko: 'kor', ku: 'kur', la: 'lat', lgg: 'lgg', lt: 'lit', lv: 'lav', mr: 'mar', ms: 'msa', my: 'mya', nl: 'nld',
  no: 'nob', pa: 'panGu', pl: 'pol', pt: 'por', 'pt-br': 'porBr', ro: 'ron', ru: 'rus', sk: 'slk', sl: 'slv',
  so: 'som', st: 'sot', sv: 'swe', sw: 'swa', th: 'tha', tl: 'tgl', tr: 'tur', uk: 'ukr', ur: 'urd', vi: 'vie',
  yo: 'yor', zh: 'zho', zu: 'zul',
};

/** The languages that the `stopword` package lacks. */
const OTHERS = ['ne', 'sa', 'sr', 'ta'];
export const LANGUAGES = [...Object.keys(STOP_LIST_NAMES), ...OTHERS].sort();

const ALIASES = new Map([
  ...LANGUAGES.map((code) => [code, code] as const),
  ...Object.entries(STOP_LIST_NAMES).map(([code, name]) => [name.toLowerCase(), code] as const),
  ...Object.entries({ nb: 'no', nn: 'no', fil: 'tl', lggnd: 'lgg' }),
]);

/** The shortest code of a known language, from any of its codes (`'deu'`, `'ger'`, `'de-AT'`). */
export function findLanguage(code: string): string | undefined {
  if (ALIASES.has(code)) return ALIASES.get(code);
  const tag = String(code).trim().toLowerCase().replace('_', '-');
  try {
    return ALIASES.get(tag) ?? ALIASES.get(new Intl.Locale(tag).language);
  } catch {
    return undefined; // not shaped like a language tag
  }
}

/** The same without a region, and empty for an unknown language. */
export const baseLanguage = (code: string): string => findLanguage(code)?.split('-')[0] ?? '';

export function checkLanguage(code: string): string {
  const language = findLanguage(code);
  if (language) return language;
  refuse(
    joinMessages([
      `Unknown language ${describe(code)}. Use one of these, or its three-letter code: ${LANGUAGES.join(', ')}.`,
      say`For any other, leave ${option('language')} out and give ${option('stopwords')}.`,
    ]),
  );
}

/** Scripts whose code stands for several, or for a variant. */
const MIXED_SCRIPTS: Record<string, string[]> = { Hans: ['Hani'], Jpan: ['Hani', 'Hira', 'Kana'], Kore: ['Hang'] };

/** Matches a word in the language's usual script. */
export function scriptPattern(language: string): RegExp {
  const { script = 'Latn' } = new Intl.Locale(language).maximize();
  return new RegExp((MIXED_SCRIPTS[script] ?? [script]).map((name) => `\\p{sc=${name}}`).join('|'), 'u');
}
