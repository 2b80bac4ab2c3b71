/** Never stop words, though the `stopword` package lists them or a rule of spelling would make them. */
export const CONTENT_WORDS: Readonly<Record<string, string>> = {
  ar: 'منى ولي',
  bg: `автентичен бивш бивша бившо благодаря близо взема внимава време г главен главна главно глас година години
    годишен два двама двамата две двете ден днес дни добра добре добро добър евтин еднаква еднакви еднакъв екип живот
    забавям заспал лесен лесно лош май мек месец мокър момента направи нов нова нови новина първата първи първо пъти
    равен равна син следващ смях три утре харесва хиляди часа юмрук як`,
  bn: `আগামী আজ উত্তর কাজ কাজে কোটি চার চালু চেষ্টা জানতে জানা জানানো জানায় জানিয়ে জানিয়েছে দিন দেখতে দেখা নতুন
    প্রথম প্রাথমিক বক্তব্য বন বিশেষ বিষয়টি ব্যবহার মনে লক্ষ শুরু সাধারণ স্পষ্ট হাজার`,
  ca: 'baix dalt mal semblant semblants veu',
  cs: `ahoj blízko byt cz článku články čtrnáct čtyři dal daleko děkovat děkujeme děkuji den deset devatenáct devět
    dnes dobrý dva dvacet dvanáct dvě chut' chuti jedenáct jedou napište nové nový nula osm osmnáct patnáct pět pozdě
    pravé první sedm sedmnáct sta sté sto strana šest šestnáct téma tipy tisíc tisíce tři třináct večer zprávy`,
  da: 'far fem fire god godt hej lav lille mand ni ny nyt otte se seks ser ses stor store syv tag tage ti to tre',
  eo: `adiaŭ bonan doktor' doktoro feliĉan fraŭlino sinjor' sinjorino sinjoro`,
  es: 'seria',
  ga: `beirt caoga céad ceathair ceathrar cúig cúigear daichead deich deichniúr fiche naoi naonúr nócha ocht ochtar
    seacht seachtar seachtó seasca seisear tríocha triúr`,
  gu: 'ઉભા ઊંચે ઊભું',
  he: 'דרך ועד מסוגל נגר עז',
  hi: 'घर बही बाला वरग वर्ग साबुत',
  hr: 'bas',
  hu: `bal balra búcsú cikk cikkek cikkeket éljen elmondta év évben éve évek éves évi évvel fél hat hét hiába holnap
    holnapot jó jobban jobbra jól jólesik jövőre keressünk késő kész köszönöm lassan lehetetlen lehetőség ma mai
    megcsinál megcsinálnak nagy nagyobb naponta napot ok rendben rosszul szépen szíves tavaly távol tegnap
    tegnapelőtt tele teljes új újabb úr urak uram urat utolsó`,
  it: 'faccia',
  la: 're rebus rem res',
  pl: 'cali daleko dobrze dzisiaj dziś lat pan pana pani roku sposób zł',
  ro: `acord astăzi azi bine bucur bună caut cinci dată departe doi doilea două drept fata frumos gratie graţie
    grație halbă ieri mâine mîine mulţumesc nevoie noroc nouă opt patra patru patrulea prima primul rog spate sută
    şapte şase ştiu timp trei treia treilea vreme zece zero zi zice`,
  ru: 'лучше сегодня сказал',
  sk: 'byt mat',
  sr: 'bas',
  sw: `alisema binafsi habari hatua kiasi kubwa kufanya kupata kusema kutumia kuu kwenda leo mbali mkubwa mkuu mpya
    muda muhimu nafasi namna tofauti upande watu wazi`,
  th: 'กล่าว จัด เปิด เปิดเผย ผล พบ เริ่ม แรก วัน ส่ง เห็น',
  tl: `bababa bago gagawin ginagawa ginawa ginawang gumawa ibig ilagay katiyakan kulang kumuha likod mahusay makita
    nakita paggawa palabas panahon paraan pumunta pumupunta`,
  tr: `altı altmış beş bin doksan dokuz dört elli iki iyi katrilyon kırk milyar milyon otuz sekiz seksen su trilyon
    üç yedi yetmiş yirmi yüz`,
  vi: 'chuyện',
  zh: '分 含 看 秒 年 日 时 小 月',
};
