import { describe, expect, it } from 'vitest';
import { lemmatize } from '../../src/text/lemma.js';

const pairsOf = (text) => text.split(/\s+/).map((pair) => pair.split(':'));

describe('lemmatize', () => {
  it.each(
    pairsOf(`nodes:node suites:suite dunes:dune lobes:lobe spines:spine aides:aide envelopes:envelope wives:wife
    thieves:thief halves:half calves:calf shelves:shelf lives:life analyses:analysis diagnoses:diagnosis axes:axis
    bases:base lenses:lens masses:mass crosses:cross syringes:syringe programmes:programme buildings:building`),
  )('reads %s as the plural of %s', (word, lemma) => expect(lemmatize(word)).toBe(lemma));

  it.each(
    pairsOf(`believes:believe proves:prove emphasizes:emphasize does:do goes:go has:have is:be was:be leaves:leave
    publishes:publish undergoes:undergo tries:try uses:use routed:route`),
  )('reads %s as a form of the verb %s', (word, lemma) => expect(lemmatize(word)).toBe(lemma));

  it.each('stove dive cola stamina pleura kansas wales hayes building meeting'.split(' '))('leaves %s alone', (word) =>
    expect(lemmatize(word)).toBe(word),
  );
});
