import * as stopword from 'stopword';
import { baseLanguage, STOP_LIST_NAMES } from './languages.js';
import { fold } from './split.js';

/** Function words that the shorter lists of `stopword` lack. */
const ADDITIONS: Record<string, string> = {
  en: `above across again against almost along already although always among amongst anybody anyone anything around
    behind below beside besides beyond cannot despite does doing done down during either else etc even ever every
    everybody everyone everything few further having hence hers herself however its itself just least less may mine
    myself neither no nobody none nor not nothing off often once onto ought ours ourselves own per perhaps quite rather
    rt shall she so somebody someone something theirs themselves thereby therefore though throughout thus toward towards
    unless until upon us via whatever when whenever whereas wherever whether whoever whom whose why will within without
    yet yours yourself yourselves ain't aren't can't couldn't didn't doesn't don't hadn't hasn't haven't isn't let's
    mightn't mustn't needn't shan't shouldn't wasn't weren't won't wouldn't y'all arent cant couldnt didnt doesnt dont
    hasnt havent im isnt ive shouldnt thats theyre wasnt wouldnt youre`,
  es: `al algo algún alguna algunas alguno algunos ante antes aquel aquella aquí así aunque cada cómo cuál cuándo dónde e
    ellas ellos entre era eran eres es esa esas esos esta está estaba estamos están estar estas este esto estos estoy fue
    fueron ha había haber han has hay he hemos les mis mucho muchos nada nosotros nuestra nuestras nuestro nuestros os
    otra otras otros pues quién quienes sea según ser será si sido sino somos son soy sus suya suyo tan tanto tiene
    tienen toda todas todo todos tras tus u unas unos usted ustedes vosotros yo`,
  fr: `afin ainsi alors après aussi autre autres avant ça car celle celles celui ceux chaque chez comme comment contre
    depuis donc dont elles encore entre là lors lorsque ni non parce pendant peu plus pourquoi puis quand quelque
    quelques quoi selon si sous tous tout toute toutes très vers`,
  it: 'ancora così cosa da dopo essere fra già gli molto ogni oppure però poi prima quando quindi senza sotto stato',
  pt: `aqui cada é era eram está estão estar estava estou foi foram há onde porque quanto são sem ser será seria sido
    sobre sou tem têm ter tinha toda todas todo todos tudo uns`,
  ru: `будут буду весь всё всем её ещё зачем ими кем ко которая которого которое которой котором которые который
    которых мной моё мои нам наш наша наши ними оно очень почему свое своей своих свои свой среди также такие тех эта
    этих этим`,
  uk: `аби буде будуть всі всього ж зі із їхній коли крім куди лише наша наші нашої ній ньому однак оскільки перед
    після при проте саме своє своєї своїх свого серед собою таке такі тим тих того тому ту усе усі хто цим цих цього цьому
    цю цієї через чим чому ще якби яке які яким яких якого якому яку якщо`,
  zh: `我们 你们 他们 她们 它 它们 我的 你的 他的 这个 那个 这些 那些 这样 那样 这么 那么 什么 怎么 一个 一些 但 但是 可是 而 而且
    因为 所以 如果 虽然 然后 还是 还有 就是 也是 都是 或者 以及 已经 的话 自己 被 从 给 让 啦 呀 哦 我們 你們 他們 這 這個 那個
    什麼 因為 還 個 們 與 為 對 嗎`,
};

/** The stop words of a language, by its shortest code, spelled as the scanner would give them. */
export function stopWordsOf(language: string): string[] {
  // Node sees a CommonJS module, whose lists it cannot all name; bundlers see an ES module.
  const lists = (Reflect.get(stopword, 'default') ?? stopword) as object as Record<string, string[] | undefined>;
  return [
    ...(lists[STOP_LIST_NAMES[language]] ?? []),
    ...(language === 'lgg' ? lists.lggNd! : []),
    ...(ADDITIONS[baseLanguage(language)]?.split(/\s+/) ?? []),
  ].map((word) => fold(word.trim(), language === 'tr'));
}
