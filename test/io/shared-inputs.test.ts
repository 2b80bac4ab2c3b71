import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { mine } from '../../src/index.js';
import { fromFile, inspectFile } from '../../src/io/index.js';
import { dataPath, describeShared, digest, hasShared } from '../support/shared.js';

const { cases } = hasShared ? JSON.parse(readFileSync(dataPath('../inputs.json'), 'utf8')) : { cases: [] };

describeShared('files as people save them', () => {
  async function answerOf({ file, minCount, maxLength }, options) {
    const result = await mine(fromFile(dataPath(file), options), { minCount, maxLength });
    return { baskets: result.basketCount, itemsets: result.size, digest: digest(result) };
  }
  const rightAnswer = ({ baskets, itemsets, digest }) => ({ baskets, itemsets, digest });

  it.each(cases)('reads $file with its options', async (each) => {
    expect(await answerOf(each, each.options)).toEqual(rightAnswer(each));
  });

  it.each(cases.filter(({ guess }) => guess))('reads $file with none, or says how', async (each) => {
    const answer = await answerOf(each).catch(async ({ suggestion }) => {
      expect((await inspectFile(dataPath(each.file))).suggestion).toEqual(suggestion);
      return answerOf(each, suggestion);
    });
    expect(answer).toEqual(rightAnswer(each));
  });

  it('suggests the encoding of Korean with the extra syllables of code page 949', async () => {
    await expect(inspectFile(dataPath('small/korean-cp949.csv'))).rejects.toMatchObject({
      suggestion: { encoding: 'euc-kr' },
    });
  });

  it('cuts iris as R does', async () => {
    const result = await mine(fromFile(dataPath('as-saved/iris.csv'), { bins: 3 }), { minSupport: 0.1 });
    const counts = ['[4.3,5.4)', '[5.4,6.3)', '[6.3,7.9]'].map((range) => result.countOf([`Sepal.Length=${range}`]));
    expect([counts, result.rules({ minConfidence: 0.8 }).size]).toEqual([[46, 53, 51], 144]);
  });
});
