/**
 * Whole lists, for languages whose list in the `stopword` package is missing, garbled or full of content words.
 * A model wrote them, and no native speaker has checked them.
 */
export const OWN_LISTS: Readonly<Record<string, string>> = {
  af: `aan af agter al alle alles almal ander as asook baie binne by daar daardie daarom daarop daarvan dan dat deur
    die dis dit dié dus een egter ek elke en enige gaan geen gewees haar het hier hierdie hoe hoekom hom hul hulle hy
    iemand iets in indien is ja jou julle jy kan kon maar mag meer mekaar met moes moet my n na net nie niemand niks
    nog nou of om omdat onder ons ook oor op reeds sal se sedert self selfs slegs so sodat sonder soos sou sy te teen
    terwyl toe tog tot tussen tydens u uit van vir volgens voor waar waarin waarop wanneer want was wat watter weer
    wees wel wie wil word`,
  ar: `آخر أحد أخرى أكثر أكون ألا أم أما أمام أن أنا أنت أنتم أنك أنني أنه أنها أنهم أو أولئك أي أية أيضا أيضاً أين
    إحدى إذ إذا إذن إلا إلى إليه إليها إما إن إنما إنه إنها ال الآن التي الذي الذين اللاتي اللتين اللذين اللي ب بأن
    بأنه بدون بذلك بعد بعض بك بكل بل بلا بما به بها بهذا بهذه بهم بي بين بينما تحت تكون تلك تم ثم جدا جداً جميع حتى
    حول حيث حين خلال دون ذات ذلك سوف سوى ضد ضمن عبر على عليك عليكم علينا عليه عليها عليهم عن عند عندما عنه عنها غير ف
    فإن ففي فقد فقط فلا فهو فهي فوق في فيما فيه فيها فيهم قبل قد كان كانت كانوا كذلك كل كم كما كنا كنت كي كيف ل لأن
    لأنه لأنها لا لدى لدي لديه لديها لذا لذلك لقد لك لكل لكم لكن لكنه لكنها لكي لم لما لماذا لن لنا له لها لهذا لهذه
    لهم لو لولا لي ليس ليست ما ماذا متى مثل مش مع معه معها معي مما من منذ منك منه منها منهم مني نحن نحو نعم نفس نفسه
    هؤلاء هذا هذه هكذا هل هم هما هن هنا هناك هو هي و يا يتم يجب يكون يمكن`,
  br: `a ac'h ag al all an anezhañ anezhi anezho ar bep bet betek bezañ bremañ c'hoazh c'hwi d'al d'an d'ar d'e d'en
    d'o d'ul d'un d'ur da deus dezhañ dezhe dezhi dezho din dindan diouzh dit diwar dre e ebet ec'h eget el en enep
    eo er etre eus evel evit ez eñ gant goude ha hag he hec'h hemañ hep hervez hi hini ho hoc'h hol holl hon hor int
    ivez kement ken ket m'eo ma ma'z mar mañ me met mui n'eo n'eus na nag ne nemet neuze ni o oa oant oc'h on ouzh pa
    pe peogwir pep petra piv ra rak raok re se ta te tre ul un unan ur va vefe vez vezañ vo voe war zo`,
  de: `ab aber alle allem allen aller allerdings alles als also am an andere anderem anderen anderer anderes anders
    ans auch auf aufs aus außer außerdem bei beide beiden beim bereits bevor bin bis bisher bist bzw da dabei dadurch
    dafür dagegen daher damit danach dann daran darauf daraus darf darin darum darüber das dass davon davor dazu daß
    dein deine deinem deinen deiner deines dem den denen denn dennoch der deren des deshalb dessen deswegen dich die
    dies diese dieselbe diesem diesen dieser dieses dir doch dort du durch dürfen eben eigentlich ein eine einem
    einen einer eines einige einigen einmal entweder er erst es etwa etwas euch euer eure eurem euren eurer für ganz
    gar gegen gegenüber gehabt gerade gewesen geworden gibt hab habe haben habt hast hat hatte hatten her hier hin
    hinter hätte hätten ich ihm ihn ihnen ihr ihre ihrem ihren ihrer ihres im immer in indem ins ist ja je jede jedem
    jeden jeder jedes jedoch jemand jene jenem jenen jener jenes jetzt kann kannst kaum kein keine keinem keinen
    keiner keines konnte konnten können könnt könnte könnten mal man manche manchen mehr mein meine meinem meinen
    meiner meines mich mir mit muss musst musste muß möchte müssen müsst müsste nach nachdem ne neben nein nen nicht
    nichts nie niemand noch nun nur ob obwohl oder oft ohne schon sehr sei seid seien sein seine seinem seinen seiner
    seines seit selbst sich sie sind so sogar solche solchen solcher soll sollen sollst sollte sollten sondern sonst
    sowie sowohl statt trotz trotzdem um und uns unser unsere unserem unseren unserer unseres unter usw viel viele
    vielen vielleicht vom von vor wann war waren warst warum was weder wegen weil welche welchem welchen welcher
    welches wem wen wenn wer werde werden werdet weshalb wie wieder wieso will willst wir wird wirst wo woher wohin
    wohl wollen wollte worden wurde wurden während wäre wären würde würden zu zum zur zwar zwischen über überhaupt
    z.b. d.h. u.a.`,
  el: `άλλα άλλες άλλη άλλο άλλοι άλλος άλλων άρα ένα έναν ένας έτσι έχει έχεις έχετε έχουμε έχουν έχω έως ή ήδη
    ήμουν ήταν ίσως ακόμα ακόμη αλλά αν αντί απ από ας αυτά αυτές αυτή αυτήν αυτής αυτοί αυτού αυτούς αυτό αυτόν
    αυτός αυτών αφού γι για γιατί δε δεν δηλαδή διότι εάν είμαι είμαστε είναι είσαι είστε είτε είχα είχαν είχε εγώ
    εδώ εκεί εκείνα εκείνες εκείνη εκείνο εκείνοι εκείνος εμάς εμένα εμείς εν ενός ενώ επί επίσης επειδή εσάς εσένα
    εσείς εσύ η θα κάθε κάποια κάποιο κάποιοι κάποιος κάτι κάτω καθένας καθώς και καμία κανένα κανένας κανείς κατά κι
    λοιπόν μ μέσα μέσω μέχρι μία μαζί μας με μετά μεταξύ μη μην μια μιας μου μπορεί μπορούν μόνο να ναι ο οι οποία
    οποίας οποίες οποίο οποίοι οποίος οποίου οποίους οποίων ούτε πάλι πάντα πάνω παρά πιο ποια ποιες ποιο ποιοι ποιος
    πολλά πολλές πολλοί πολύ ποτέ που πού πρέπει πριν προς πως πότε πώς σ σαν σας σε σου στα στη στην στης στις στο
    στον στου στους στων τίποτα τα τη την της τι τις το τον του τους των τόσο τότε τώρα υπέρ υπό χωρίς ως ό όλα όλες
    όλη όλο όλοι όλος όλους όλων όμως όπου όπως όσα όσο όσοι όταν ότι όχι ώστε`,
  fa: `آن آنان آنجا آنها آنچه آنکه آن‌ها آیا از است اش الان البته ام اما اند او اون اکنون اگر اگه ای ایشان این اینجا
    اینها اینکه با باشد باشند باشه باشید باید بدون بر برای برخی بسیار بعد بعضی بلکه بنابراین به بود بودم بودن بودند
    بوده بی بیشتر بین تا تر ترین تنها تو توان تواند توسط جز حالا حتی خواهد خواهند خود خودش خودم خویش خیلی دارد دارم
    دارند داره داشت داشته در درباره دیگر دیگری دیگه را رو روی زیر زیرا سوی سپس شاید شد شدن شدند شده شده‌است شما شود
    شوند طی فقط قبل ما مانند مثل من مگر می میان میشه میشود میکند میکنند می‌باشد می‌توان می‌تواند می‌شود می‌شوند
    می‌کند می‌کنم می‌کنند نباید ندارد نزد نمی نمی‌شود نه نیز نیست نیستند ها های هایی هر هست هستم هستند هستی هستید
    هستیم هم همان همه همچنین همین هنوز هیچ و وقتی ولی وی پس پیش چرا چطور چنان چند چنین چه چون چگونه چی چیزی کجا کدام
    کرد کردم کردن کردند کرده کرده‌است کسی کند کنم کنند کنه کنی کنید کنیم که کی ی یا یعنی یه یک یکی`,
  fi: `aikana aina aivan edes ehkä ei eikä eivät eli emme en enemmän enkä ennen enää eri esimerkiksi et ette ettei
    että he heidän heille heillä heitä hyvin hän hänelle hänellä hänen hänet häntä ihan ilman itse ja jo johon joiden
    joissa joita joka jokainen jokaisella jokin joku jolla jolle jolloin jonka jos jossa josta jota jotain joten
    jotka jotta juuri jälkeen kaikki kaikkia kaikkien kanssa kautta koko koska kuin kuinka kuitenkin kuka kukaan kun
    kuten kyllä lisäksi me meidän meille meillä meitä mihin miksi mikä mikään milloin minkä minua minulla minulle
    minun minut minä missä mistä miten mitkä mitä mitään mm muiden muita mukaan mukaisesti mun mutta muu muun muut
    myös mä n ne niiden niihin niin niissä niistä niitä noin nuo nyt näiden näin näitä nämä ole olemme olen olet
    olette oleva olevan oli olimme olin olisi olisivat olit olivat olla olleet ollut oltava on onko ovat paljon se
    sekä sen siellä siihen siinä siis siitä siksi sille silloin sillä sinua sinulla sinulle sinun sinä siten sitten
    sitä sun sä taas tai te teidän tuo tuon tuota tähän tällä tämä tämän tässä tästä tätä täällä vaan vai vaikka vain
    varten vastaan vielä voi voidaan voit voivat vuoksi yli`,
  ha: `a aka ake akwai amma an ana ba babu bai ban bayan bisa can ce cewa cikin da daga domin don duk dukkan ga game
    har idan in ina ita ka kafin kai kamar kan kawai ke ki ko kowa kowace kowane ku kuka kuma kun kuna ma mai masa
    masu me mini mu muka muke mun muna musu na nake nan ne ni sa saboda sai shi sosai su suka suke sun suna ta take
    tana tare wa wadda wancan wanda wani wannan wasu wata wato waɗanda waɗannan waɗansu ya yake yana yanzu yi yin za
    zai zan zuwa ɗin`,
  id: `ada adalah adanya agar aja akan aku amat anda antara apa apabila apakah atas atau ataupun bagaimana bagi
    bahkan bahwa banyak beberapa begitu belum berbagai bila bisa boleh bukan dalam dan dapat dari daripada demi
    demikian dengan di dia dong gak hal hanya harus hingga ia ialah ini itu jadi jangan jika juga kalau kalian kami
    kamu kan kapan karena kau ke kemudian kenapa kepada ketika kini kita kok ku lagi lah lain lainnya lalu lebih maka
    mana masih masing mau maupun melalui memang mengapa mengenai menjadi menurut mereka merupakan meski meskipun mu
    mungkin namun nggak nya oleh pada paling para per pernah pula pun saat saja sama sambil sampai sana sangat saya
    se sebab sebagai sebelum sebuah secara sedang sedangkan sehingga sejak sekarang sekitar selain selalu selama
    seluruh sementara semua sendiri seorang seperti serta sesuatu setelah setiap siapa sih sini suatu sudah supaya
    tak tanpa tapi telah tentang terhadap tersebut tetapi tidak udah untuk walau walaupun ya yaitu yakni yang yg`,
  ko: `가 가장 각 같은 같이 거 거기 건 것 것도 것으로 것은 것을 것이 것이다 것이라고 게 고 과 관한 그 그가 그것 그냥 그녀 그녀는
    그는 그들 그들은 그들의 그래서 그러나 그러면 그러므로 그런 그런데 그럼 그렇게 그를 그리고 그의 근데 까지 나 나는 나를 나의 내 내가
    너 너는 너무 네 누구 는 다 다른 다시 대하여 대한 대해 더 덜 도 됐다 되는 된 된다 될 됩니다 뒤 등 등을 등의 따라 따라서 때 때문
    때문에 또 또는 또한 라고 로 를 만 매우 며 모두 모든 못 무슨 무엇 뭐 및 바로 보다 부터 수 아니 아니다 아니라 아닌 아주 아직 안
    않고 않는 않는다 않은 어느 어디 어떠한 어떤 어떻게 언제 없는 없다 없습니다 없이 에 에게 에서 여기 와 왜 우리 우리가 우리는 우리의
    위하여 위한 위해 으로 은 을 의 의하여 의한 의해 이 이것 이는 이다 이라고 이러한 이런 이렇게 이를 이미 이에 입니다 있고 있는 있다
    있다고 있습니다 있어 있어요 있었다 있으며 있을 자신 자신의 잘 저 저것 저는 저런 저희 전 제 제가 좀 중 즉 통해 하고 하는 하다 하며
    하면 하여 하지만 한 한다 할 함께 합니다 해 해서 했다 했습니다 혹은 후`,
  lt: `ant apie ar arba aš be bei bet bus buvau buvo būti būtų dabar dar daug daugiau dėl esame esate esi esu gal
    gali galima gi iki ir irgi iš ja jai jam jame jas jau jei jeigu ji jie jiems jis jo jog joje joms jos juk jums
    juo juos jus ją jį jūs jūsų jų kad kada kai kaip kam kas kiek kiekvienas kita kitas kiti kitos kitų ko kodėl
    kokia koks kol kuo kur kuri kuriame kurie kurio kurios kuris kuriuo kuriuos kurią kurių kurį ką labai link man
    mane mano mes mums mus mūsų ne nebuvo negali negu nei nes net niekas nieko nors nuo nė nėra o pagal pas pat pati
    pats per po prie prieš reikia sau save savo su ta tada tai taigi taip tam tame tarp tas tau tave tavo tačiau ten
    tie tiek tik to todėl tokia tokie tokių toks tos tu tuo tuos turi tą tų už virš vis visa visas visi viskas viską
    visos visus visą visų yra čia į ši šiame šie šio šioje šios šis šiuo šią šių šį`,
  mr: `अथवा अधिक अनेक अशा अशी असतात असते असतो असलेल्या असल्याचे असल्याने असा असून असे असेल आणि आता आधी आपण आपला आपली
    आपले आपल्या आमच्या आम्हाला आम्ही आहे आहेत आहेस आहोत इतर इथे एक एका करणे करण्याची करण्यात करण्यासाठी करत करून कशी
    कसा कसे का काय कारण काही किंवा किती की कुठे केला केली केले केलेल्या केव्हा कोण कोणत्याही कोणी खूप चा ची चे च्या
    जर जी जे जेव्हा जो ज्या झाला झाली झाले झालेल्या तर तरी तसेच तिचा तिची तिचे तिच्या तिथे तिने तिला ती तुमचा तुमची
    तुमचे तुमच्या तुम्हाला तुम्ही तुला तू ते तेथे तेव्हा तो त्या त्यांचा त्यांची त्यांचे त्यांच्या त्यांना त्यांनी
    त्याचा त्याची त्याचे त्याच्या त्यात त्याने त्यामुळे त्याला देखील न नंतर नये नाही नाहीत ने पण परंतु पर्यंत पासून
    पाहिजे प्रत्येक फक्त फार मग मध्ये मला माझा माझी माझे माझ्या मात्र मी म्हणजे म्हणून या यांचा यांची यांचे यांच्या
    यांना यांनी याचा याची याचे याच्या यात यामुळे येथील येथे ला व वर शकत शकते शकतो सर्व साठी सुद्धा हा ही हे होईल
    होणार होत होता होती होते होत्या ह्या`,
  ms: `ada adakah adalah agar akan aku amat anda antara apa apabila atas atau ataupun awak bagaimana bagaimanapun
    bagi bahawa banyak beberapa begitu beliau belum berbagai bila boleh bukan dah dalam dan dapat dari daripada demi
    dengan di dia hanya hendak hendaklah hingga ia iaitu ialah ini itu jadi jangan je jika juga kalau kami kamu kan
    kau ke kemudian kenapa kepada kerana ketika kini kita lagi lah lain lalu lebih mahu maka mana manakala masih
    masing melalui memang mengapa mengenai menjadi menurut mereka merupakan meskipun mesti mungkin nak namun ni nya
    oleh pada paling para pelbagai perlu pernah pula pun sahaja saja sama sambil sana sangat saya sebab sebagai
    sebarang sebelum sebuah secara sedang sehingga sejak sekarang sekiranya selain selalu selepas seluruh semasa
    sementara semua sendiri seorang seperti serta sesuatu setelah setiap siapa sini suatu sudah supaya tak tanpa tapi
    telah tentang terhadap tersebut tetapi tiada tidak tu untuk walau walaupun ya yang yg`,
  my: `က ကို ကျွန်တော် ကျွန်မ ကျွန်ုပ် ကြ ကြောင့် ခု ခဲ့ ခြင်း ငါ စေ စွာ ဆို ဆိုင်ရာ တစ် တယ် တာ တိုင်း တို့ တော့ တဲ့
    တွင် တွေ ထက် ထား ထို ဒါပေမယ့် ဒီ နိုင် နေ နဲ့ နှင့် ပါ ပါတယ် ပါသည် ပေ ပဲ ပြီ ပြီး ဖို့ ဖြင့် ဖြစ် ဖြစ်စေ ဖြစ်သည်
    ဘယ် ဘာ ဘူး မ မင်း မည့် မည် မည်သည့် မည်သူ မယ် မဟုတ် မိမိ များ မှ မှာ မှု ယင်း ရ ရင် ရန် ရဲ့ ရှိ ရှိသည် လည်း
    လည်းကောင်း လား လို့ လဲ လျက် လျှင် သင် သည့် သည် သာ သို့ သို့တည်းမဟုတ် သို့မဟုတ် သို့သော် သူ သူတို့ သူမ သော
    သောကြောင့် သော်လည်း သော်လည်းကောင်း ဟာ ဟု အချို့ အခြား အတွက် အပေါ် အပြင် အရ အား အားဖြင့် အားလုံး အဲဒီ ဤ`,
  ne: `अघि अथवा अनि अनुसार अन्य अब अरू अहिले आफू आफ्ना आफ्नो उन उनका उनको उनले उनी उनीहरू उनीहरूको उस उसको उसले उहाँ
    ऊ एउटा एक एवं कति कसरी कसैलाई कहाँ कहिले का कि किन किनभने की कुन कुनै के केही को कोही गरिएको गरिने गरी गरे गरेका
    गरेको गरेर गर्छ गर्दा गर्न गर्नु गर्ने छ छन् छु छैन छैनन् छौं जस जस्तो जुन जो त तथा तपाई तपाईं तपाईंको तर तिमी
    तिम्रो ती त्यस त्यसको त्यसैले त्यस्तो त्यहाँ त्यो थिइन् थिए थियो देखि द्वारा धेरै न निम्ति नै पछि पनि पर्दछ प्रति
    प्रत्येक बाट बारे भई भए भएका भएको भने भनेर भन्दा भन्ने भयो म मलाई मा मात्र मेरो मैले यदि यस यसको यसमा यसले यस्तो
    यहाँ यही यी यो र रहेका रहेको लाई लागि ले वा सँग सबै समेत सम्म सो हरू हरेक हामी हामीले हाम्रो हुन हुनु हुने हुनेछ
    हुन् हुन्छ हो होइन होस`,
  pa: `ਅਜਿਹਾ ਅਜਿਹੇ ਅਤੇ ਅਨੁਸਾਰ ਅਸੀਂ ਅੰਦਰ ਆਦਿ ਆਪ ਆਪਣਾ ਆਪਣੀ ਆਪਣੇ ਇਕ ਇਨ੍ਹਾਂ ਇਸ ਇਸਦਾ ਇਸਦੀ ਇਸਦੇ ਇਸਨੂੰ ਇਹ ਇਹਨਾਂ ਇੱਕ ਇੱਥੇ ਉਤੇ
    ਉਨ੍ਹਾਂ ਉਸ ਉਸਦਾ ਉਸਦੀ ਉਸਦੇ ਉਸਨੂੰ ਉਸਨੇ ਉਹ ਉਹਨਾਂ ਉੱਤੇ ਉੱਥੇ ਕਈ ਕਰ ਕਰਕੇ ਕਰਦਾ ਕਰਦੀ ਕਰਦੇ ਕਰਨ ਕਰਨਾ ਕਿ ਕਿਉਂ ਕਿਉਂਕਿ ਕਿਵੇਂ
    ਕਿਸੇ ਕਿੱਥੇ ਕੀ ਕੀਤਾ ਕੀਤੀ ਕੀਤੇ ਕੁਝ ਕੁੱਝ ਕੇ ਕੋਈ ਕੋਲ ਕੌਣ ਗਈ ਗਏ ਗਿਆ ਚ ਜਦੋਂ ਜਾ ਜਾਂ ਜਾਂਦਾ ਜਾਂਦੀ ਜਾਂਦੇ ਜਾਵੇਗਾ ਜਿਨ੍ਹਾਂ
    ਜਿਵੇਂ ਜਿਸ ਜਿੱਥੇ ਜੇ ਜੇਕਰ ਜੋ ਤਕ ਤਾਂ ਤੁਸੀਂ ਤੁਹਾਡਾ ਤੁਹਾਡੀ ਤੁਹਾਡੇ ਤੁਹਾਨੂੰ ਤੂੰ ਤੇ ਤੋਂ ਤੱਕ ਦਾ ਦੀ ਦੀਆਂ ਦੁਆਰਾ ਦੇ ਦੌਰਾਨ
    ਨਹੀਂ ਨਾ ਨਾਲ ਨਾਲ਼ ਨਾਲੋਂ ਨੂੰ ਨੇ ਪਰ ਪਹਿਲਾਂ ਫਿਰ ਬਹੁਤ ਬਾਅਦ ਬਾਰੇ ਬਿਨਾਂ ਭਾਵੇਂ ਮੇਰਾ ਮੇਰੀ ਮੇਰੇ ਮੈਂ ਮੈਨੂੰ ਰਹੀ ਰਹੇ ਰਾਹੀਂ
    ਰਿਹਾ ਲਈ ਵਜੋਂ ਵਲੋਂ ਵਾਂਗ ਵਾਲਾ ਵਾਲੀ ਵਾਲੇ ਵਾਸਤੇ ਵਿਖੇ ਵਿਚ ਵਿਚੋਂ ਵਿੱਚ ਵਿੱਚੋਂ ਵੀ ਵੱਲ ਵੱਲੋਂ ਸਕਦਾ ਸਕਦੀ ਸਕਦੇ ਸਨ ਸਭ ਸਾਡਾ
    ਸਾਡੀ ਸਾਡੇ ਸਾਨੂੰ ਸਾਰੇ ਸਿਰਫ ਸਿਰਫ਼ ਸੀ ਹਨ ਹਰ ਹਰੇਕ ਹਾਂ ਹੀ ਹੁਣ ਹੁੰਦਾ ਹੁੰਦੀ ਹੁੰਦੇ ਹੈ ਹੋ ਹੋਇਆ ਹੋਈ ਹੋਏ ਹੋਣ ਹੋਰ ਹੋਵੇ ਹੋਵੇਗਾ`,
  sa: `अतः अत्र अथ अथवा अनेन अपि अयं अयम् असि अस्ति अस्माकं अस्माकम् अस्मि अस्मिन् अस्य अस्याः अहं अहम् आसन् आसीत्
    इति इदं इदम् इमे इयं इयम् इव उत एतत् एतद् एतस्य एते एव एवं एवम् एषः एषा कः कथम् कदा कमपि कश्चित् कस्य कस्यापि का
    किं किन्तु किम् किल कुत्र कृते के केन कोऽपि खलु च चेत् तं ततः तत् तत्र तथा तदा तद् तम् तया तर्हि तव तस्मात्
    तस्मिन् तस्मै तस्य तस्याः तां ताः तानि ताम् तु ते तेन तेषां तेषाम् तौ त्वं त्वम् त्वया न नास्ति नैव नो परन्तु
    पुनः प्रति प्रत्येकम् भवति भवन्ति भविष्यति भवेत् मम मया मा मां माम् मे यः यतः यत् यत्र यथा यदा यदि यद् यस्मिन्
    यस्य या यूयम् ये येन वयं वयम् वर्तते वा विना विनैव वै स सः सन्ति सर्वं सर्वत्र सर्वम् सर्वस्य सर्वे सर्वेषां
    सर्वेऽपि सर्वोऽपि सह सा स्म स्यात् स्युः हि`,
  sk: `a aby aj ak ako aká aké aký ale alebo ani asi až bez bol bola boli bolo bude budem budeme budete budú buď by
    byť cez do ešte ho hoci i iba ich im iné iný ja je jeho jej jemu ju k kam každá každé každý kde keby kedy keď
    keďže kto ktorej ktorom ktorou ktorá ktoré ktorého ktorí ktorú ktorý ktorých ktorým ku kvôli lebo len ma majú mal
    mala mali mať medzi mi mne mnou moja moje mu musí my má mám máme máte môj môže môžete môžu mňa na nad nami naša
    naše neho nej nemu nemá než nich nie niektoré nielen niečo nikto nimi nič no nám nás náš ním o od okolo okrem on
    ona oni ono ony opäť po pod podľa pokiaľ potom počas pre pred preto pretože prečo pri proti práve s sa seba sebe
    sem si sme so som ste svoj svoje svojej svojho svojich svoju sám sú ta tak taká také taký takže tam teba tebe
    teda tej tejto ten tento teraz ti tie tieto tiež to toho tohto tom tomto tomu toto tou tu tvoj ty tá táto tí tú
    túto tých týchto tým u už v vami vaša vaše veď veľmi viac vo vy vám vás váš vďaka však všetci všetko všetky
    všetkých vždy z za zatiaľ zo áno či čo čím ďalej ňom ňou ňu že`,
  sl: `a ali ampak bi bil bila bile bili bilo biti bo bodo bolj bom bomo boste boš brez da do dokler drug druga druge
    drugi drugih en ena eno ga glede h ima imajo in iz ja jaz je ji jih jim jo ju k kadar kaj kajti kako kakor kam
    kar katera katere katerega katerem kateri katerih katero kdaj kdo ker ki kje kjer ko kot lahko le me med mene
    meni mi moj moja moje mora morajo mu na nad naj najbolj nam namreč nas nato naš naša naše ne nekaj nekateri neki
    ni nihče nikoli nisem niso niti nič nje njega njegov njegova njegove njegovo njej njem njemu njen njena njih
    njihov njihove njim no o ob od on ona oni ono oz oziroma pa pač po pod poleg potem prav pred prek preko pri proti
    res s saj sam samo se sebe sedaj sem si sicer skozi smo so spet sta ste sva svoj svoja svoje svojega svojih svojo
    ta tak tako tam te tega teh tej tem temu ter ti tisti tisto to toda torej tu tudi tukaj tvoj v vam vas vaš vaša
    vaše vedno vendar ves več vi vsa vsaj vsak vsakdo vse vseh vsi z za zakaj zaradi zato zdaj zelo če čeprav čez čim
    še šele že`,
  so: `aad aan adiga ah ahaa ahaan ahayd ama aniga annaga ay ayaa ayay ayuu baa balse bay buu dhammaan dhan dhex e ee
    ha hadda haddii hadii halkan hase hor ilaa in inaan inay inta inuu is isaga isagoo iska isku isla iyada iyadoo
    iyaga iyo jira jiray jirta jirtay ka kaas kadib kaga kala kale kan kara karo kasta ku kula kuu kuwa kuwaas la
    laakiin laga lagu lakin leedahay leeyahay leh loo looga loogu ma marka markii maxaa mid na oo si sida sidaas
    sidoo sii soo taas taasi tahay tan u uga ugu ula uu waa walba wax waxa waxaa waxaan waxay waxuu wuxuu wuxuuna
    xitaa yahay yihiin`,
  // The Cyrillic spellings are made from these.
  sr: `a ako ali baš bez bi bih bila bile bili bilo bio bismo biste biti biće da dakle do dok ga gde gdje i iako ih
    ili im ima imaju ipak iz između ja je jedan jedna jedno jer jesam jeste joj još ju ka kad kada kako kao ko kod
    koja koje kojeg kojem koji kojih kojima kojoj koju kome kroz li me mene meni među mi mnogo mogu moj moja moje
    mora može mu na nad nakon nam nama nas naš naša naše ne nego neka neke neki neko nekog nekoliko nema neće nešto
    ni nije niko nisam nisi nismo niste nisu niti ništa njega njegov njegova njegove njemu njen njena njih njihov
    njihova njihove njim njima njoj nju o od odmah oko on ona onda one oni ono ova ovaj ovde ove ovo ovog ovom ovu pa
    po pod pored posle pre pred preko prema pri protiv s sa sad sada sam samo se sebe sebi si smo ste su sva svaki
    svako sve svi svih svog svoj svoja svoje svojih svoju svom ta tada taj tako takođe tamo te tebe tebi tek ti tim
    to tog toga tokom tom tome treba tu tvoj u uvek uz vam vama vas vaš vaša vaše veoma već vi više vrlo za zar zato
    zašto zbog će ćemo ćete ćeš ću šta što`,
  st: `a ba bakeng bang be bo bohle bona di ding e ea eaba eena empa ena eng eo eona feela ha hae haholo hao hape ho
    hoba hobane hona hore ile joale joalo jwale jwalo ka kahoo kamora kapa ke la le leha leng li lona m'e mabapi mang
    me mme mo mona mong moo na nang ne neng nna nngwe ntse o oa ohle ona re rona sa se sena seng seo ta teng tla tsa
    tse tsena tseo tsohle tsona tswa u wa wena ya yena yona`,
  sv: `aldrig alla allt alltid alltså andra annan annat att av bakom bara bland blev bli blir blivit båda både de dem
    den denna deras dess dessa det detta dig din dina dit ditt dock dom du där därför då efter eftersom ej eller emot
    en enligt ens er era ert ett fanns fick finns fler flera från få får fått för före genom ha hade haft han hans
    har heller helt henne hennes hit hon honom hos hur här i ibland icke igen in inför inga ingen ingenting inget
    innan inom inte ja jag ju just kan kanske kommer kring kunde kunna kunnat lite man med medan mellan men mer mest
    mig min mina mitt mot mycket många måste ned nej ner ni nog nu när någon någonting något några nån nåt och också
    ofta om oss per på redan samma samt sedan sen sig sin sina sitt själv ska skall skulle som så sådan sådana sådant
    till tills trots under upp ur ut utan utanför vad var vara varför varit varje varken vars vart vem vi vid vilka
    vilken vilket vill väl vår våra vårt än ändå ännu är även åt över
    d.v.s. m.m.`,
  ta: `அங்கு அதனால் அதன் அதற்கு அதில் அது அதை அந்த அனைத்து அப்படி அப்போது அல்ல அல்லது அவன் அவரது அவரை அவர் அவர்களின்
    அவர்கள் அவள் அவை ஆக ஆகவே ஆகிய ஆகும் ஆனால் ஆம் இங்கு இங்கே இதனால் இதனை இதன் இதற்கு இதில் இது இதை இந்த இன்னும்
    இப்படி இப்போது இருக்க இருக்கிறது இருக்கு இருக்கும் இருந்த இருந்தது இருந்து இல் இல்லை இவரது இவர் இவர்கள் இவை
    இவ்வாறு உங்களுக்கு உங்கள் உடன் உண்டு உன் உள்ள உள்ளது உள்ளன உள்ளனர் எங்கள் எங்கே எது எந்த என எனக்கு எனது எனவே
    எனும் என் என்ன என்னும் என்னை என்பது என்பதை என்ற என்றால் என்று என்றும் எப்படி எப்போது எல்லா எல்லாம் ஏன் ஒரு
    ஒவ்வொரு ஓர் கூட கொண்ட கொண்டு சில தங்கள் தனது தன் தமது தான் நமது நம் நாங்கள் நான் நாம் நீ நீங்கள் பற்றி பற்றிய பல
    பின் பின்னர் பிற பிறகு போது போன்ற போல மட்டுமே மட்டும் மற்ற மற்றும் மிக மிகவும் மீது முடியும் முதல் முன் மூலம்
    மேலும் யார் வரை விட வேண்டும் வேறு`,
  ur: `آپ اب ابھی اس اسی اسے ان انھوں انھیں انہوں انہیں اور اپنا اپنی اپنے اگر ایسا ایسی ایسے ایک بارے بعد بغیر بلکہ
    بھی بہت تاکہ تب تم تمام تمہارا تمہاری تمہارے تمہیں تو تک تھا تھی تھیں تھے جا جائے جاتا جاتی جاتے جب جبکہ جس جسے
    جن جو جہاں جیسے خود دیا رہا رہی رہے زیادہ ساتھ سب سکتا سکتی سکتے سے صرف طرف لئے لیئے لیکن لیے مت مجھ مجھے مگر
    میرا میری میرے میں نہ نہیں نے و والا والی والے وہ وہاں وہی پر پھر پہ پہلے چاہیے کئی کئے کا کب کبھی کر کرتا کرتی
    کرتے کرنا کرنے کریں کرے کس کسی کو کوئی کون کچھ کہ کہاں کی کیا کیسے کیونکہ کیوں کیے کے گئی گئے گا گی گیا گے ہر ہم
    ہمارا ہماری ہمارے ہمیں ہو ہوئی ہوئے ہوا ہوتا ہوتی ہوتے ہونا ہونے ہوگا ہوگی ہوں ہی ہیں ہے یا یہ یہاں یہی`,
  yo: `a ati bá báyìí bí bíi bẹ́ẹ̀ di dé fi fún gan gbogbo jù jẹ́ kan kankan kì kí kò kọ̀ọ̀kan kọ́ láti lè ló lórí
    lẹ́yìn lọ́wọ́ mi mo má máa n ni náà ní níbi nígbà nígbàtí nínú nípa nítorí o pé púpọ̀ pẹ̀lú rẹ rẹ̀ sì sí sínú ti
    tàbí tí tó tún wa wà wọn wọ̀nyí wọ́n yìí yín yóò yẹn à àbí àti àwa àwọn èmi èyí ì ìwọ í òun ó ń ṣe ṣé ṣùgbọ́n ẹ
    ẹ̀yin`,
  zu: `abanye abe akukho bona bonke cha e emuva enye ezinye futhi i kakhulu kanjani kanti kanye ke kepha khona kodwa
    kona konke ku kuba kube kubo kufanele kukhona kulo kumele kuphela kuphi kusho kuye kwakhe la laba labo lakhe
    lakho lami lapha lapho le leli lelo lesi leso leyo lezi lezo lo lokho lokhu lolu lona lonke lowo manje mayelana
    mina na nabo naye ne nga ngakho ngaphambi ngaphandle ngaphansi ngemuva ngemva ngenxa ngo ngoba ngokuba nina nini
    njalo nje njengoba no nokuthi noma okunye omunye phakathi phansi phezu phezulu sakhe sakho sami sonke thina u
    ubani ube ukuba ukuthi ukuze uma wabo wakhe wakho wami wase wena wethu wona wonke yabo yakhe yakho yami yebo yena
    yethu yini yona yonke zabo zakhe zakho zami zethu zona zonke`,
};
