/**
 * The abbreviations that their shape does not give away, in all languages at once, since most models do not know theirs.
 * CLDR's suppressions cannot serve: `Intl.Segmenter` ignores them, they cover seven languages, and they have words such as
 * "Go." An entry in lower case also matches with a capital.
 */

function setOf(...lines: string[]): Set<string> {
  return new Set(lines.flatMap((line) => line.split(" ")));
}

/** The commonest titles, and words such as "compare" and "for example", need something after them. */
const NEVER_FINAL = setOf(
  "mr mrs Ms Messrs Prof Mme Mlle approx cf e.g i.e viz vs",
  "bspw bzw d.h einschl evtl exkl ggf inkl insb u.a vgl z.B z.T zzgl bijv d.w.z o.a resp zgn bl.a dvs f.eks t.ex jfr pga esim",
  "p.ex p.ej cfr m.in np tj tzn tzw např napr popř tzv npr pl pvz örn bkz напр т.е т.к т.н тзв нпр π.χ βλ",
);

/** These stand before a name or a noun, but may end a sentence, as "St." does in an address, or be words of their own. */
const BEFORE_NAMES = setOf(
  "Adm Amb Assoc Asst Atty Brig Cdr Cpl Insp Msgr Pvt Rt Sec Supp Capt Cmdr Col Dept dr Ft Gen Gov Hon Lt Maj Mt Mx Pres prof Rep Rev Sen Sgt St Supt Univ v",
  "Abt amtl ca Dipl Dir ehem entspr Fa Fam Hbf Inh kath österr röm Fr Frl Gebr Hr Hrn hrsg Ing Mag Mia Mill Mio Mrd Pfr sog Tsd dhr drs Ir mevr kand iflg",
  "MM mgr Ste env av apr Avda Ilma Lcdo Lda Vda Arq Eng Dña Dra Excmo Ilmo Exmo Exma Lic Ldo Pe profa sr sra sres Srta Sta Sto",
  "Arch avv dott Egr Geom Mons On Rag Sig sigg Dna jud Conf Lect Str",
  "doc hab ing inż gen płk ppłk ul im Bc JUDr MUDr PhDr RNDr id ifj özv ún gerb gim žr piem",
  "Alb Doç Op Org Uzm Yrd Bpk Hj Ny Gng ThS TS PGS GS TP",
  "акад ген гр доц им инж ок пер пос проф просп пл св см ср тов ул вул ім див бул г д м п с",
  "κ κα Δρ Αγ καθ Պրն Տիկ պրոֆ მაგ პროფ",
  "डॉ डा प्रो श्री पं कु स्व ডা ডাঃ ড মো ડૉ ડો પ્રો ਡਾ ਪ੍ਰੋ திரு திருமதி డా ಡಾ ഡോ פרופ",
);

/** These stand before a number, and are often words of their own too. */
const BEFORE_NUMBERS = setOf(
  "abb abs anm aufl bsp max mind ok kap núm pp pág art Bd blz cap ch chap čl eq est fig figs fol kl no nos nr op pag par para ref rys sec sect séc str tab tel vol vols odst poz ust lk kb",
  "jan feb Mar apr aug sep sept oct okt nov dec dez janv févr avr juil déc",
  "арт бр гл ил кв рис ст стр табл тел мал σελ αρ",
);

/** These end a sentence as often as not. */
const OFTEN_FINAL = setOf(
  "etc usw usf enz osv jne itd itp atd apod stb ecc vb dll dsb dst др пр κλπ κτλ",
  "a.m p.m a.C d.C m.m m.fl n.e o.s.v u.ä u.s.w н.э т.д т.п т.б Calif Conn Mass Penn Wash al Bros Co Corp Esq Inc Jr Ltd Ltda Ave Blvd Rd Chr Jh Jhd",
  "cm ft hr hrs kg km kr lb lbs mg ml mln mld mph pm zł гг вв грн кг км млн млрд руб тыс тис",
);

function isIn(list: Set<string>, word: string): boolean {
  return list.has(word) || (list.has(word.toLowerCase()) && word !== word.toUpperCase());
}

export const isNeverFinal = (word: string): boolean => isIn(NEVER_FINAL, word);
export const standsBeforeNames = (word: string): boolean => isIn(BEFORE_NAMES, word);
export const standsBeforeNumbers = (word: string): boolean =>
  isIn(BEFORE_NUMBERS, word) || word.endsWith("str");
export const isOftenFinal = (word: string): boolean => isIn(OFTEN_FINAL, word);

const CONSONANT = "[b-df-hj-np-tvxzçčćđłńňřśšţțșťźżžбвгджзклмнпрстфхцчшщђјљњћџ]";
const WITHOUT_VOWELS = new RegExp(`^${CONSONANT}{2,5}$`);
/** An r or l between consonants is a vowel in Czech, Slovak and Croatian. */
const SYLLABIC = /.[rlрл]./;

/** Whether the word cannot be spoken as it is written. Acronyms in capitals take no dot, and so do not count. */
export function lacksVowels(word: string): boolean {
  const lower = word[0].toLowerCase() + word.slice(1);
  return WITHOUT_VOWELS.test(lower) && !SYLLABIC.test(lower);
}
