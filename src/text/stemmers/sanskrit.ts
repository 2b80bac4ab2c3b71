import { stemmer as inLatinLetters } from '@orama/stemmers/sanskrit';

/** The case endings of nouns in -a, -ā, -i, -ī and -u. A final m may be written as a dot. */
const ENDINGS = `ः म् ौ ाः ान् ेन ेण ाभ्याम् ैः ाय ेभ्यः ात् स्य योः ानाम् ाणाम् े ेषु ानि ाणि
  ा ाम् या ाभिः ायै ाभ्यः ायाः ायाम् ासु
  ि िः िम् यः ीन् िना िणा िभिः ये िभ्यः ेः ीनाम् ीणाम् िषु
  ी ीम् ीः ्यौ ्यः ्या ीभिः ्यै ीभ्यः ्याः ्याम् ीषु
  ु ुः ुम् ू ून् ुना ुणा ुभिः ुभ्यः ोः ूनाम् ूणाम् ुषु ो`.split(/\s+/);

/** The shortest root wins, but it keeps two letters and does not end in half a consonant. */
const INFLECTED = new RegExp(`^(\\p{L}\\p{M}*\\p{L}.*?)(?<!्)(?:${ENDINGS.join('|')})$`, 'u');

export function sanskrit(word: string): string {
  if (!/\p{sc=Devanagari}/u.test(word)) return inLatinLetters(word);
  const form = word.replace(/ं$/, 'म्');
  return INFLECTED.exec(form)?.[1] ?? form;
}
