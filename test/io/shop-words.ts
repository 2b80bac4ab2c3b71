// Made-up product lists, model-written, with the encodings that each language's files come in.
export const SHOP_WORDS = {
  Russian: [
    ['windows-1251', 'koi8-r', 'ibm866'],
    'молоко,хлеб белый,сыр Российский,масло сливочное,яйца,чай чёрный,кофе,сахар,колбаса,гречка,яблоки,картофель,сметана,печенье,курица,пиво',
  ],
  Ukrainian: [
    ['windows-1251'],
    'молоко,хліб,сир,олія соняшникова,яйця,цукор,ковбаса,гречка,яблука,картопля,борошно,сіль,печиво,цибуля,м’ясо,горілка',
  ],
  Greek: [
    ['windows-1253'],
    'γάλα,ψωμί,τυρί φέτα,ελαιόλαδο,αυγά,καφές,ζάχαρη,ντομάτες,γιαούρτι,μέλι,κρασί,πατάτες,ρύζι,κοτόπουλο,μήλα,νερό',
  ],
  Hebrew: [
    ['windows-1255'],
    'חלב,לחם,גבינה לבנה,ביצים,קפה,סוכר,עגבניות,מלפפונים,חומוס,שמן זית,אורז,עוף,תפוחים,מים,יין,קמח',
  ],
  Arabic: [
    ['windows-1256'],
    'حليب,خبز,جبنة بيضاء,بيض,قهوة,سكر,طماطم,أرز,زيت زيتون,دجاج,تفاح,ماء,شاي,تمر,لحم,عصير برتقال',
  ],
  Thai: [['windows-874'], 'นม,ขนมปัง,ไข่ไก่,ข้าวหอมมะลิ,น้ำปลา,กาแฟ,น้ำตาล,บะหมี่,มะม่วง,หมูสับ,ชาเขียว,เบียร์,กะทิ,พริก,น้ำดื่ม,สบู่'],
  Japanese: [
    ['shift_jis', 'euc-jp'],
    '牛乳,食パン,卵,お茶,コーヒー,醤油,味噌,豆腐,納豆,りんご,ビール,おにぎり,鶏肉,砂糖,弁当,ﾁｮｺﾚｰﾄ',
  ],
  'Simplified Chinese': [
    ['gbk'],
    '牛奶,面包,鸡蛋,绿茶,咖啡,酱油,豆腐,苹果,啤酒,大米,猪肉,白糖,方便面,矿泉水,洗发水,饺子',
  ],
  'Traditional Chinese': [
    ['big5'],
    '牛奶,麵包,雞蛋,綠茶,咖啡,醬油,豆腐,蘋果,啤酒,白米,豬肉,砂糖,泡麵,礦泉水,洗髮精,水餃',
  ],
  Korean: [['euc-kr'], '우유,식빵,계란,녹차,커피,간장,두부,사과,맥주,쌀,돼지고기,설탕,라면,생수,김치,만두'],
  Polish: [
    ['windows-1250'],
    'masło,chleb żytni,ser żółty,mąka,jabłka,śmietana,kiełbasa,ogórki,ryż,sól,wędlina,bułka,piwo,mięso,pieprz,woda',
  ],
  Czech: [
    ['windows-1250'],
    'mléko,chléb,máslo,sýr,čaj,káva,vepřové maso,těstoviny,rýže,kuře,rohlík,šunka,rajčata,sůl,koření,pivo',
  ],
  Croatian: [
    ['windows-1250'],
    'mlijeko,kruh,čaj,šećer,brašno,riža,rajčica,voće,povrće,čokolada,naranča,grožđe,pivo,sir,češnjak,jaja',
  ],
  Hungarian: [
    ['windows-1250'],
    'tej,kenyér,tejföl,szőlő,fűszer,kávé,túró,sör,üdítő,tojás,kolbász,őszibarack,zöldség,csirke,sütőpor,méz',
  ],
  Romanian: [
    ['windows-1250'],
    'lapte,pâine,brânză,ouă,zahăr,făină,roşii,ceapă,cârnaţi,şuncă,apă,smântână,peşte,mere,îngheţată,cafea',
  ],
  Turkish: [
    ['windows-1254'],
    'süt,ekmek,yoğurt,şeker,çay,fındık,zeytinyağı,pirinç,kaşar peyniri,salça,balık,soğan,kıyma,üzüm,İçecek,ayran',
  ],
  Lithuanian: [
    ['windows-1257'],
    'pienas,duona,sūris,kiaušiniai,grietinė,dešra,bulvės,varškė,žuvis,mėsa,ryžiai,arbata,alus,vištiena,ąsotis,obuoliai',
  ],
  French: [
    ['windows-1252', 'macintosh'],
    'café,crème fraîche,pâtes,thé,bière,gruyère,œufs,maïs,pêche,bœuf haché,gâteau,chèvre,pâté,céréales,eau,lait',
  ],
  German: [
    ['windows-1252', 'macintosh', 'ibm850'],
    'Käse,Brötchen,Müsli,Äpfel,Öl,Weißbier,Würstchen,Gemüse,Hähnchen,Nüsse,Soße,Möhren,Milch,Kräuter,Süßwaren,Tee',
  ],
  Spanish: [
    ['windows-1252', 'macintosh'],
    'jamón,azúcar,piña,limón,café,plátano,atún,maíz,champiñones,té,salmón,sandía,leche,pan,melón,calabacín',
  ],
  Portuguese: [
    ['windows-1252'],
    'pão,feijão,açúcar,maçã,café,limões,água,macarrão,pêssego,óleo,sabão,linguiça,leite,chá,camarão,grão',
  ],
  Italian: [
    ['windows-1252'],
    'caffè,tè,tiramisù,ragù,baccalà,babà,purè,pane,latte,perché no,così,però,vino,olio,più,qualità',
  ],
  Danish: [
    ['windows-1252'],
    'mælk,rugbrød,smør,æg,øl,kød,pølser,æbler,fløde,rødgrød,blåbær,grøntsager,ost,løg,rå sukker,kartofler',
  ],
  Finnish: [
    ['windows-1252'],
    'leipä,jäätelö,pääsiäismuna,mämmi,öljy,pähkinä,räkä,päärynä,kesäkurpitsa,räksmörgås,kött,mjölk,maito,kahvi,ägg,sämpylä',
  ],
  Icelandic: [
    ['windows-1252'],
    'mjólk,brauð,smjör,kjöt,þorskur,rjómi,súkkulaði,harðfiskur,ýsa,kartöflur,bjór,ís,skyr,egg,sósa,blóðmör',
  ],
  English: [
    ['windows-1252'],
    '£5 voucher,Kellogg’s,“best” tea,café,jalapeño,1½ lb,Coke®,20°C,tea – green,€10 card,2×4,m³,crème brûlée,smørrebrød,piña colada,more…',
  ],
};
