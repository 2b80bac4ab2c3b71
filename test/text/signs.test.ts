import { describe, expect, it } from 'vitest';
import { tokenize } from '../../src/text/index.js';
import { lemmatize } from '../../src/text/lemma.js';
import { stem } from '../../src/text/stem.js';
import { parse } from '../io/support.js';

const words = (text, options?) => tokenize(text, { stopwords: false, ...options }).join(' ');

/** By the definition, and by the scanner from a quoted cell. */
async function expectWords(text, expected) {
  expect(words(text)).toBe(expected);
  const [basket] = await parse(`id,text\n1,"${text.replaceAll('"', '""')}"\n`, { text: 'text', stopwords: false });
  expect(basket.join(' ')).toBe(expected);
}

describe('names with signs', () => {
  it.each([
    ['C++ C# R&D U.S.', 'c++ c# r&d u.s.'],
    ['(F#), C/C++; C++17 C#10 Ｃ＋＋', 'f# c c++ c#'],
    ["AT&T's S&P500 Q&A R&amp;D M&Ms", 'at&t s&p q&a r&d m&ms'],
    ["U.S U.S. u.s.-led U.S.'s U.S.Army U.S.A. Ph.D. С.Ш.А.", 'u.s. led army u.s.a. ph.d. с.ш.а.'],
    ['fruit, e.g. figs, i.e., food, E.g tea', 'fruit figs food tea'],
    ['CD4+ CD8+CD25+ Na+/K+-ATPase Ca2+ Ca++ LGBTQ+ A+', 'cd4+ cd8+ cd25+ na+ k+ atpase ca2+ ca++ lgbtq+ a+'],
    ['.NET ASP.NET Node.js (D3.js)', '.net asp.net node.js d3.js'],
    ['#C++ @AT&T', 'c++ at&t'],
  ])('%j gives %j', expectWords);

  it.each([
    ['salt&pepper you&I me&u of&to', 'salt pepper you i me u of to'],
    ['a+b x+1 y+(z) tea+ milk years+ 10k+ ok+++', 'a b x y z tea milk years 10k ok'],
    ["done.It end.Next it's.A wait...net example.net", 'done it end next a wait net example'],
    ['war#peace a#tag room# 5 b#1', 'war peace a tag room b'],
    ['j.k@mail v1.a a.b.com/x 好.吃', 'j k mail v1 a 好 吃'],
  ])('%j is not glued', expectWords);

  it('are found in text without spaces', () => {
    expect(words('学习C++和C#语言', { language: 'zh' })).toBe('学习 c++ 和 c# 语言');
  });

  it('go by the options for tags', () => {
    expect(words('#C++ C# @AT&T', { hashtags: 'keep', mentions: 'drop' })).toBe('#c++ c#');
  });

  it('can be named in lists, and outlast stems and lemmas', () => {
    expect(words('U.S C++ R&D', { synonyms: { 'U.S.': 'usa' }, extraStopwords: ['C++'] })).toBe('usa r&d');
    for (const normalize of [stem, lemmatize]) expect(words('U.S. C++ R&D', { normalize })).toBe('u.s. c++ r&d');
  });
});

describe('markup', () => {
  it.each([
    ['<p>good<br />film</p>', 'good film'],
    ['<A HREF="x" class="big link"\n title=\'a > b\' download>good</A >', 'good'],
    ['<font color=red size = 2>good<td nowrap><img src=a/b.png alt="">film', 'good film'],
    ['<a href=\\"x y\\">good</a> https://a.b/c<br>film', 'good film'],
    ['<!DOCTYPE html>good<!-- a <b> note -->film<!-->end', 'good film end'],
    [
      '<style>p { color: red }</style>good<SCRIPT>if (a<b) run("</p>")</script>film<script src="x"/>end',
      'good film end',
    ],
    ['<review>good<o:p></o:p><my-star n="5"><![CDATA[film]]></review>', 'good film'],
    ['good&lt;br /&gt;&lt;a href=&quot;x y&quot;&gt;film&lt;/a&gt;', 'good film'],
    ['<p>the &lt;table&gt; element</p>', 'the table element'],
  ])('%j gives %j', expectWords);

  it.each([
    ['a < b', 'a b'],
    ['x<y and z>w', 'x y and z w'],
    ['a<b and c=2 or d>e', 'a b and c or d e'],
    ['p<0.05 or q>1 <3 you', 'p or q you'],
    ['List<String> <jo@mail> <a good film>', 'list string jo mail a good film'],
    ['the <script> tag <!-- never ends', 'the tag never ends'],
  ])('%j keeps its words', expectWords);
});
