import { stem } from 'porter2';

/** The library would cut into these, and give "organ" for "organization". */
const ROOTS = /^(?:emerg|inter|later|organ|univers)/;

export function english(word: string): string {
  if (/^evenings?$/.test(word)) return 'evening';
  if (/^past(?:es?|ed|ing)$/.test(word)) return 'paste';
  if (/^[aeo]([bdfgmnprt])\1(?:ed|ing)$/.test(word)) return word.slice(0, 3);
  const root = ROOTS.exec(word)?.[0];
  if (!root) return stem(word.replace(/(?<=.l)ogists?$/, 'ogy'));
  // The library leaves both stand-ins whole. Only after a short syllable does it keep a final e.
  const standIn = /[aeiou].$/.test(root) ? 'gener' : 'beer';
  return root + stem(standIn + word.slice(root.length)).slice(standIn.length);
}
