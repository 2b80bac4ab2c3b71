/** Function words that the lists of the `stopword` package lack. A model wrote them. */
export const ADDITIONS: Readonly<Record<string, string>> = {
  bg: `бъда бях вашата вашия едни ѝ имам имаме имате можете моя нашата нашите нашия неговата свои своите своя своята
    чиято`,
  bn: `আছি আছেন আপনাকে আপনাদের আরো এক একজন একটা এটার এসব ওটা ওপর কিভাবে কীভাবে কোথায় কোনটি ছিলো তুই তোমাকে তোমাদের
    থাকতে থাকলে নি পারবেন প্রত্যেক প্রত্যেকের সকল সাথে হয়েছিলো`,
  ca: `ara cal cap çò d ell ella elles ells era eres estan estat estic fa fer fou hagi haver havien jo l lo los m mai
    mi n poden pot qualsevol s se segons sempre sense ser serà seran seua sí sigui siguin som t té tenen teua tu vos`,
  cs: `ať buď bych bychom byste chtěl jaká jaké jaký jejichž každá každé každý kterého kterém kterých kterým li mého
    měl měla měli mu můžete něj nějaké nějaký nejen něm ní nikdo sebe sobě svého svém svou svůj té teď těch těchto
    teprve této velmi vše všech všechny zatím`,
  da: `al blevet både dens derfor dets fået gennem haft hele heller hvilke hvilket ifølge igen inden ingenting mellem
    mest nok samme samt siden sådanne uden vort`,
  en: `above across again against ain't almost along already although always among amongst anybody anyone anything
    aren't arent around behind below beside besides beyond can't cannot cant couldn't couldnt despite didn't didnt
    does doesn't doesnt doing don't done dont down during either else etc even ever every everybody everyone
    everything few further hadn't hasn't hasnt haven't havent having hence hers herself however im isn't isnt its
    itself ive just least less let's may mightn't mine mustn't myself needn't neither no nobody none nor not nothing
    off often once onto ought ours ourselves own per perhaps quite rather shall shan't she shouldn't shouldnt so
    somebody someone something thats theirs themselves thereby therefore theyre though throughout thus toward towards
    unless until upon us via wasn't wasnt weren't whatever when whenever whereas wherever whether whoever whom whose
    why will within without won't wouldn't wouldnt y'all yet youre yours yourself yourselves`,
  eo: `alia aliaj ambaŭ ankaŭ apud ĉar ĉe ĉia ĉiam ĉiuj des devas ekde ekster el esti ia iliaj iuj jen ju kelkaj kia
    kial kiam kie kiel kies kiom kiuj kontraŭ krom kun laŭ liaj miaj multaj multe niaj ofte ol per po poste povas pri
    pro sen siaj siajn tia tial tiam tie tiel tiuj trans tre tro viaj`,
  es: `ahí ahora algo algún alguna algunas alguno algunos allí ante antes aquel aquella aquí así aun aún aunque cada
    cómo cuál cuales cualquier cuándo cuya cuyo demás dónde e ellas ello ellos entre era eran eres es esa esas esos
    esta está estaba estaban estamos están estar estas estás este esto estos estoy fue fuera fueron ha haber había
    habían habrá hacia han has hay haya he hemos les mediante mientras mis misma mismo mucho muchos nada nadie ningún
    ninguna nosotros nuestra nuestras nuestro nuestros os otra otras otros puede pueden pues quién quienes sea sean
    según ser será sería si sido siempre sino solo sólo somos son soy suya suyo tal tan tanto tener tengo tiene
    tienen toda todas todo todos tras tus u unas unos usted ustedes vosotros yo`,
  et: `ainult ees eest ega ehk enam end enda enne iga igal igaühel ikka ilma ise isegi jaoks ju juba just juurde
    järgi ka kaudu keda kelle kellel kes kogu kohta koos kuid kuidas kuna kuni kus kõige kõiki küll läbi meid meie
    meil miks mille millega millest mina mingi mitte nagu need neid neil nende ning nüüd ole oleks olema oleme olete
    olid olin olla olnud palju peab peale poolt pärast rohkem saa saab seal seega sellega selleks selles sellest sest
    siiski sina sinu su sul sulle tal talle teda teie tema tõttu vahel vaid vastu veel või võib väga ühe üks üle`,
  eu: `ala arte artean aurka bada bai baino baita baizik bakoitzak bakoitzeko baten batera batez behar beraz berriz
    bezain bidez buruz dagoen dagoena daiteke daude dela den denak diren dituen dituzte dizu duela duen dugu dut
    duten duzu edozein egiten ezin gabe gara gehiago gisa guk gure guztia guztiak haien hain haren honen horren inor
    izango nahiz naiz nik nire omen ondoren orain ordea oso zara zion zuk zure`,
  fr: `afin ainsi alors après aucun aucune aussi autre autres avant ça car celle celles celui ceux chacun chaque chez
    ci comme comment contre déjà depuis dès doit donc dont également elles encore entre jamais jusqu là laquelle
    lequel lesquels lors lorsque mêmes moins ni non parce parmi pendant peu peut peuvent plus pourquoi puis puisque
    quand quelque quelques quoi rien selon si sous tant tel telle tels toujours tous tout toute toutes très trop vers
    voici voilà`,
  ga: `ab acu agaibh againn agam agat aici aige air amach ann anois anseo ansin atá beidh bheith bhfuil bhí bíonn cad
    cé cén chuid cibé conas di díobh dóibh dom duit ea eile féidir féin freisin gurb iomlán leat léi leo linn liom má
    muid mura n níl níos nuair orm ort orthu raibh san seo sin siúd t tá uile`,
  gl: `algo algún algunha algúns ante ás ata cada cal cales calquera como contra cuxa cuxo debe despois durante entre
    estas fose ha máis mesma mesmo moita moitas moito moitos nada ninguén ningún ningunha onde outra outras outro
    outros poden porque quen sen será serán si só son toda todas todo todos tras xa`,
  gu: `અન્ય આવા એટલે કરવા કરવાનો કરવામાં કારણે કોઇ કોઈપણ જેમાં તથા તમારા તમારી તરીકે તેનો તેમજ તેમણે તેમના તેમની
    દ્વારા નાં પોતાના પોતાની પોતાનો મારા મારી મુજબ રહેશે વચ્ચે સાથે સૌથી હતો હોવાનું`,
  he: `אולם אחד אחת אינה אינו אלא אליה אליו ב באותה בה בהם בו ביותר בכל בלבד ה האלה האם הזאת הזה הזו היו הייתה הייתי
    ו זהו זו ידי יותר כ כבר כדי כמה ל לאחר לך לכל ללא לפי מ מאוד מאז מכן משהו עבור עדיין עוד עכשיו ש שאני שאתה שהוא
    שהיא שהם שזה שיש שלא תוך`,
  hi: `अगर अथवा अन्य अब आपका आपकी आपके आपको इसलिए इससे उनसे उन्होंने उसका उसकी उसको उसने ऐसा ऐसी कब कभी करती करेंगे
    कहां कहाँ किए किये कैसे क्या क्यों क्योंकि खुद गई गए गयी गये चाहिए जाए जाएगा जाता जाती जाते जाने जिसके जिसमें तथा
    तुम तुम्हें थीं नही प्रति बारे बिना बीच मुझे मेरा मेरी मेरे मैं मैंने रही वाला वाली वो सकती सब हम हमारा हमारी
    हमारे हमें हर हूं हूँ हों होंगे होगा होगी`,
  hr: `baš bez bile bit dakle dok gdje im ima imaju ipak između jedan kad kod kojeg kojem kojih kojoj kome među mnogo
    mogu mora može neke nekoliko ništa niti nitko njegove njen njena njihove oko onda one ovaj ovdje ove ovo ovog
    ovom ovu poput poslije pred preko prema pri protiv sad sada sama sva svaki svako svatko svih svojih svoju također
    tamo tek tijekom tim tko tog toga tom treba uvijek veoma više zašto zato zbog
    čega čemu`,
  hu: 'akinek akit amelyben amelyeknek amiket aminek mindenkinek nincsen nincsenek senkit sincs stb valamely',
  hy: `ամեն այլևս այնպես այնտեղ այսպես այստեղ ապա առանց առաջ ավելի արդեն բայց բոլոր դա դեմ դեպի դեռ դրա եթե եղել երբ
    եւ էլ ը թե իմ ինձ ինչ ինչու ինչպես իրեն իրենց ից լինել լինի կա կան կարող կողմից հենց ձեզ ձեր մասին մեզ մեր միայն
    մինչև միջև մոտ յուրաքանչյուր նման նույն նրան նրանց շատ ոչ ով որևէ որի որոնց որտեղ ունի ոք չեմ չեն չենք չես չեք չէ
    չէր չի պետք սա սակայն րդ քան քանի քո`,
  it: `alcune alcuni altra altre altri altro ancora avere c'è ciò cioè cosa così d dopo dunque essa essere essi esso
    fino fra già mai me meno mentre molto né nessun nessuno ogni oltre oppure ora però poi possono prima proprio può
    qua qualche quali quando quel qui quindi sé sempre senza sì solo sotto stata state stati stato stessa stesso tale
    te tutta tutte verso`,
  ja: `あ あなた ありま あれ いく いた いない います ぇ え おいて く ください け けど こ ご こう さん しか した して しない しま しまう します じゃ しょう す すべて すると せん そ そう そういう
    そこ たい だから だけ だった たら だろ だろう ちゃ っ った って てい でし でした でしょ でしょう ですが てる どう とか どこ とても どの なか なに なん にとって ね のに のは べき ま まし ました
    ませ ません み もう よ り れた ろう わ 何 私 若しくは 的 彼 彼女 僕 又は`,
  ku: `ئایا ئەگەر ئەمە ئەوە ئێستا ببێت بەڵام بەم بەو بوو بووە بێت تا تر تەنها چونکە چی خۆی خۆیان دا دەبێت زۆر ش کرا
    کراوە لەم لێرە نیە نییە هەموو هەیە هیچ ە یان یە یەک`,
  la: `adhuc alia an ante apud contra cui cuius ea eam eas ego ei eius enim eo eorum eos ergo esse esset eum fuit
    hanc haud his huius hunc iam id idem igitur illa ille illi illud inter ipsa ipse is mihi nam ne nihil nisi nobis
    nos nunc ob omnes omnia omnibus omnis post postea potest pro propter quem quia quid quis quoque quos se sibi
    sicut sine sit sive sua suae sub sui suis sum suo super suum tam tibi tu tum ubi vero vos`,
  lv: `būtu cik citiem citu daudz es ikvienam jums jūs jūsu kad kam kas katram katrs kāda kāds kādu kāpēc ko kur kura
    kuras kurā kuri kuriem kurš kuru ļoti man mana mani mans mēs mums mūs mūsu nav nebija nevar pats sava savas savā
    saviem savs savu sev sevi šajā šeit šie šim šis šī šīs šo tagad tai tajā tam tas tavs tām tāpat tās tev tevi tie
    tiem tieši to tos tu tur vairāk varbūt varētu vēl viņa viņai viņam viņas viņi viņiem viņš viņu visas visi visiem
    viss visu`,
  nl: `achter alle alleen ander bent binnen daarna daarom deed degene echter elk elke enkele even gaat geworden
    hadden hebt hen hoewel ieder iedere iedereen jij jou jouw jullie konden kun kunt mag moeten mogen nee net niemand
    nooit onder onze per sinds steeds terwijl tijdens tussen vanaf vanuit via volgens waar waarin waarom wanneer weer
    welke werden wordt zeer zelfs zo'n zoals zodat zouden zullen
    o.a. d.w.z. m.b.t.`,
  no: `aldri alt andre annen annet berre blant bør dei derfor dersom dine eg ei ein eit enhver ethvert fikk frå få
    får gjennom hatt hele heller helt ho hos hvilket ifølge igjen ikkje jo kommer korleis kva kven litt me mens mer
    mest mine mye må måtte nei nok noko nokon òg samt slike under vart vere vore våre vårt`,
  pl: `bez będę będziemy byłam byłem bym czego dzięki go jakich jednym jesteś jesteśmy każda każde każdego kiedyś
    którą mamy masz miał miała mieć moją mojego mojej możesz nikt oprócz potem przeciw swoich swoim swoją swojego
    swojej swój takich tą tymi wobec wraz wśród została zostało zostały`,
  pt: `agora ainda algo alguém algum alguma algumas alguns ali antes apenas após aqui assim através cá cada contra
    daquela daquele desde dessa desse desta deste disso durante é enquanto então era eram está estamos estão estar
    estava estavam estou foi foram fosse há havia la lá las lo los mesma mim muita muitas nada nenhum nenhuma nessa
    nesse nesta neste ninguém nunca onde outra outras outro outros pode podem pois porém porque pra pro qualquer
    quanto são seja sejam sempre sendo ser será serão seria si sido sim sob sobre somos sou tal tanto tão tem têm
    temos tenho ter terá teve ti tinha tive toda todas todo todos tudo uns vai vc vou`,
  ro: `a acestei acestor acestui acești alte astfel așa atât atunci ați avut cărora cea ceea cei cele celor decât
    despre dintr doar e era fiind foarte fost i încă însă într își l m multe n ni nicio niciun numai o poți printre s
    totul trebuie ul ului v va vom vor`,
  ru: `будем будете буду будут бывает вами ваш ваша ваше ваши весь всё всей всем всеми вся её ещё ею затем зачем
    здесь ими какие кем ко кого кому которая которого которое которой котором которую которые который которым которых
    мной мог могут моё моего моей мои моих мою нам нами наш наша наше нашего нашей наши наших неё нем нём нему
    несколько нею никто ними один одна однако одно оно очень пока почему поэтому просто против сама сами само свое
    своего своей свои своим своих свой своя сейчас среди такая также такие таких такое твой те тебе тех тобой тому ту
    хотя чём эта этим этими этих этому
    т.д. т.е. т.к. т.п.`,
  sw: `ambacho ambalo ambapo ana hiki ikiwa ina iwapo je lake lao letu mimi ndiye nyinyi wako wana wangu wewe wowote
    yako yangu yeyote yoyote`,
  th: `ๆ กำลัง แก่ ครับ คะ ค่ะ คุณ แค่ ใคร จน จ้า ฉัน ใด ใดๆ ตน ท่าน ทำไม เท่านั้น เธอ นะ นั่น นี่ บน ผม ผู้ พวก
    เพียง มัน ไม่ใช่ ไม่ได้ ไม่มี ย่อม ละ ล่ะ สามารถ เหล่า ไหน ไหม อย่างไร อัน อื่น`,
  tl: `akong ayon ba daw di diyan eh ganito ganoon ibang ilang itong iyan kaming kang kasi kay kayo kayong kina lang
    mag man mas mo mong na't nag naman nang nasa natin nating ninyo niyo noong nya nyo nga ngunit pag pala pang po
    raw rin sana si silang sina siyang sya tayong upang wala yan yun yung`,
  tr: `a ait arasında aynı birlikte bizler dan den dır di dir e hala hâlâ ın içinde in karşı kendine kimin mısın mi
    misin nın nin nun nün olabilir oldukça onlara orada önce sana size tekrar un ye yı yi yok`,
  uk: `аби більше буде буду будуть будь ваш ваша ваше ваші всі всім всього дуже зараз інші їхній кого кожен кожна
    кому крім куди лише має мають можна можуть навіщо наша наше наших наші нашого нашої немає ніж ній нім ніхто ну
    ньому однак оскільки перед після при просто проте проти саме свого своє своєї своєю своїм своїх серед собою таке
    такі теж тепер тим тих того тому треба ту усе усі усіх хто цим цих цієї цією цій цього цьому цю через чим чому
    щодо якби яке яким якими яких які якій якого якому яку якщо
    т.д. т.п.`,
  vi: `ạ ai ấy bạn bằng chúng còn cô dù đâu đây đấy đến đi em hay hãy họ hoặc hơn khác kia lắm luôn mình mọi một mới
    nào nhau nhé nó ông ở sao ta tất thế tôi tới trong tuy về`,
  zh: `被 呗 并且 並 不过 不是 才 从 從 但 但是 的话 都不 都是 都在 对于 對 而 而且 而是 該 個 给 給 关于 过 過 还是 还有 還 還是 還有 后 後 會 或者 幾 将 將 就是 就在 可 可是 可以 啦
    來 里 裡 嗎 麼 沒 沒有 没 没有 們 那个 那個 那里 那么 那些 那样 能 你的 你们 你們 您 哦 其 其他 其中 請 却 卻 然后 然後 让 讓 任何 如果 如何 啥 上 什么 什麼 是在 誰 說 虽然 雖然 所
    所以 他的 他们 他們 它 它们 它們 她的 她们 她們 太 为了 为什么 為 我的 我们 我們 下 呀 要 也不 也是 也在 一个 一個 一些 一样 已经 已經 以 以后 以及 因为 因為 应 应该 由 由于 有点 有些 於
    與 再 咱们 则 則 怎么 怎麼 怎样 这个 这里 这么 这些 这样 这种 這 這個 這些 這樣 之后 之前 只 只是 著 自己 最`,
};
