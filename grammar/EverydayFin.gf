-- Simplified: objects are always partitive, and there are no possessive suffixes.
concrete EverydayFin of Everyday = WordsFin ** open ResFin, Predef in {
  param
    Order = Direct | Inverted ;
    Form = Infinitive | Now Agr | Then Agr | Stem | Participle Number ;

  oper
    Phrase : Type = Cases ** {n : Number} ;
    phrase : (Case => Str) -> Number -> Phrase = \s, n -> {s = s ; n = n} ;
    Numbered : Type = {s : Number => Str} ;

    -- What is already known comes before the verb.
    VerbPhrase : Type = {given, ko : Str ; v : Form => Str ; rest : Form => Number => Str} ;
    active : Verb -> Form => Str = \v -> table {
      Infinitive => v.s ! Infin ; Now a => v.s ! Presn a ; Then a => v.s ! Impf a ;
      Stem => v.s ! PresnConneg ; Participle n => v.s ! PastPart n
    } ;
    agreeing : Verb -> (Number => Str) -> VerbPhrase = \v, rest -> {given = [] ; ko = v.ko ; v = active v ; rest = \\_ => rest} ;
    complete : Verb -> Str -> VerbPhrase = \v, rest -> agreeing v (\\_ => rest) ;
    extend : VerbPhrase -> Str -> VerbPhrase = \vp, more -> vp ** {rest = \\f, n => vp.rest ! f ! n ++ more} ;
    whole : VerbPhrase -> Form -> Number -> Str = \vp, f, n -> vp.given ++ vp.v ! f ++ vp.rest ! f ! n ;

    -- The negation is a verb, and takes the person from the one that follows it.
    Finite : Type = {given, ko : Str ; fin, rest : Agr => Str} ;
    Tensed : Type = Finite ** {negation, negated : Agr => Str} ;
    simple : (Agr -> Form) -> (Agr -> Form) -> VerbPhrase -> Tensed = \form, negative, vp -> {
      given = vp.given ;
      ko = vp.ko ;
      fin = \\a => vp.v ! form a ;
      rest = \\a => vp.rest ! form a ! numberOf a ;
      negation = ei ;
      negated = \\a => whole vp (negative a) (numberOf a)
    } ;
    compound : (aux, negatedAux, rest : Agr => Str) -> Tensed = \aux, negatedAux, rest ->
      {given = [] ; ko = "ko" ; fin = aux ; rest = rest ; negation = ei ; negated = \\a => negatedAux ! a ++ rest ! a} ;
    passive : (fin, ko, negated, rest : Str) -> Tensed = \fin, ko, negated, rest ->
      {given = [] ; ko = ko ; fin = \\_ => fin ; rest = \\_ => rest ; negation = \\_ => "ei" ; negated = \\_ => negated ++ rest} ;
    said : Finite -> Agr -> Str = \vps, a -> vps.given ++ vps.fin ! a ++ vps.rest ! a ;

    Clause : Type = {s : Order => Str} ;
    clause : (subject, fin, ko, rest : Str) -> Clause = \subject, fin, ko, rest ->
      {s = table {Direct => subject ++ fin ++ rest ; Inverted => fin ++ BIND ++ ko ++ subject ++ rest}} ;
    afterComma : Str -> Str = \s -> SOFT_BIND ++ "," ++ s ;
    governed : Adposition -> Cases -> Word = \prep, np -> word (prep.before ++ np.s ! prep.c ++ prep.after) ;
    prefixed : Str -> Noun -> Noun = \prefix, cn -> {s = \\n, c => prefix ++ cn.s ! n ! c} ;
    counted : Str -> (Case => Str) -> Phrase = \num, noun ->
      phrase (\\c => num ++ noun ! case c of {Nom => Part ; _ => c}) Sg ;

  lincat
    Cl = Clause ;
    VPS = Finite ;
    Pred = Tensed ;
    AndVPS = {s : Agr => Str} ;
    VP = VerbPhrase ;
    AndVP = {s : Form => Number => Str} ;
    Pass = {present, past, stem, participle, infinitive, ko, rest : Str} ;
    Subj = {s : Str ; a : Agr} ;
    Obj, Name, AndTerm, CommaTerm, Appos = Cases ;
    NP, Term = Phrase ;
    CN, Kernel, AndKernel, Attr, AndA, Reduced = Noun ;
    AP, AndAP = Noun ;
    Rel = Numbered ;

  lin
    Sentence utt stop = word (CAPIT ++ utt.s ++ stop.s) ;
    Bracketed left utt stop right = word (CAPIT ++ left.s ++ utt.s ++ stop.s ++ right.s) ;
    Item sign utt = word (sign.s ++ CAPIT ++ utt.s) ;
    Exclaimed utt first second = word (CAPIT ++ utt.s ++ first.s ++ second.s) ;
    Heading utt = word (CAPIT ++ utt.s) ;
    Question qs sign = word (CAPIT ++ qs.s ++ sign.s) ;
    Quotation left utt stop right = word (CAPIT ++ left.s ++ SOFT_BIND ++ utt.s ++ stop.s ++ SOFT_BIND ++ right.s) ;
    Greeting interj name sign = word (CAPIT ++ interj.s ++ name.s ! Nom ++ sign.s) ;

    UttS, UttPP, UttInterj, UseAdv = \x -> word x.s ;
    UttNP, UttName = \np -> word (np.s ! Nom) ;
    UttAP ap = word (ap.s ! Sg ! Part) ;
    UttAdv adv = word adv.s ;
    UttImp, UttPlease = \vp -> word (vp.v ! Stem ++ vp.given ++ vp.rest ! Stem ! Sg) ;
    ConjUtt, RunOn, AsideS, CoordS, AdAdv = \x, y -> word (x.s ++ y.s) ;
    AsideBracket left cl right = word (left.s ++ cl.s ! Direct ++ right.s) ;
    AsideNP sign np = word (sign.s ++ np.s ! Nom) ;
    InterjUtt interj sign s = word (interj.s ++ sign.s ++ s.s) ;
    Address name sign s = word (name.s ! Nom ++ sign.s ++ s.s) ;
    Report speech name vs = word (speech.s ++ name.s ! Nom ++ vs.s ! Impf (Ag Sg P3)) ;
    Caption term aside = word (term.s ! Nom ++ aside.s) ;

    YesNo cl = word (cl.s ! Inverted) ;
    WhSubj ip vps = word (ip.s ! Nom ++ said vps (Ag Sg P3)) ;
    WhObj ip subj v = word (ip.s ! Part ++ subj.s ++ v.s ! Presn subj.a) ;
    WhIs ip np = word (ip.s ! Nom ++ "on" ++ np.s ! Nom) ;

    UseCl cl = word (cl.s ! Direct) ;
    WhAdv, FrontAdv, FrontPP, ConjS, SubCl, WhenCl = \x, cl -> word (x.s ++ cl.s ! Direct) ;
    FrontAdvComma, FrontPPComma = \x, _, cl -> word (x.s ++ cl.s ! Direct) ;
    FrontSub, CommaConjS = \x, y, cl -> word (x.s ++ y.s ++ cl.s ! Direct) ;
    Participial sign v obj = word (sign.s ++ v.s ! MannerInfin ++ obj.s ! Part) ;
    BackSub cl sub = word (cl.s ! Direct ++ sub.s) ;
    CommaSub sign subj cl = word (sign.s ++ subj.s ++ cl.s ! Direct) ;
    FrontTime time cl = word (time.s ++ cl.s ! Direct) ;
    FrontBareSub sub cl = word (sub.s ++ SOFT_BIND ++ "," ++ cl.s ! Direct) ;
    WhCl iadv cl = word (afterComma (iadv.s ++ cl.s ! Direct)) ;
    Quoted left cl sign right = word (left.s ++ SOFT_BIND ++ cl.s ! Direct ++ SOFT_BIND ++ right.s ++ sign.s) ;

    Predicate subj vps = clause (subj.s ++ vps.given) (vps.fin ! subj.a) vps.ko (vps.rest ! subj.a) ;
    Exist ve np = clause [] (ve.s ! Presn (Ag Sg P3)) ve.ko (np.s ! Nom) ;
    ExistIn ve np pp = clause pp.s (ve.s ! Presn (Ag Sg P3)) ve.ko (np.s ! Nom) ;
    Extrapose ap inf = clause [] "on" "ko" (ap.s ! Sg ! Part ++ inf.s) ;

    Affirm pred = {given = pred.given ; ko = pred.ko ; fin = pred.fin ; rest = pred.rest} ;
    Negate pred = {given = [] ; ko = "kö" ; fin = pred.negation ; rest = pred.negated} ;
    AdVPred adv pred = {given = pred.given ; ko = pred.ko ; fin = pred.fin ; rest = \\a => adv.s ++ pred.rest ! a} ;
    AdVNegate adv pred = {given = [] ; ko = "kö" ; fin = pred.negation ; rest = \\a => adv.s ++ pred.negated ! a} ;
    CoordVPS vps and = vps ** {rest = \\a => vps.rest ! a ++ and.s ! a} ;
    ConjVPS conj pred = {s = \\a => conj.s ++ said pred a} ;

    SimplePresent, Progressive = simple Now (\_ -> Stem) ;
    SimplePast = simple Then (\a -> Participle (numberOf a)) ;
    Perfect vp = compound (\\a => olla.s ! Presn a) (\\_ => "ole") (\\a => whole vp (Participle (numberOf a)) (numberOf a)) ;
    ModalVP modal vp = compound modal.s (\\_ => modal.negated) (\\a => whole vp Infinitive (numberOf a)) ;
    Elliptic modal = compound modal.s (\\_ => modal.negated) (\\_ => []) ;
    ModalPerfect modal vp =
      compound modal.s (\\_ => modal.negated) (\\a => "olla" ++ whole vp (Participle (numberOf a)) (numberOf a)) ;
    PresentPass pass = passive pass.present pass.ko pass.stem pass.rest ;
    PastPass pass = passive pass.past pass.ko pass.participle pass.rest ;
    PerfectPass pass = passive "on" "ko" "ole" (pass.participle ++ pass.rest) ;
    ModalPass modal pass = passive modal.passive "ko" modal.negatedPassive (pass.infinitive ++ pass.rest) ;

    UseV v = complete v [] ;
    ParticleV, ComplVQ, ComplVV = \v, x -> complete v x.s ;
    ComplV2 v obj = complete v (obj.s ! Part) ;
    GivenV2 v obj = complete v [] ** {given = obj.s ! Part} ;
    ComplV3 v pron np = complete v (pron.s ! Allat ++ np.s ! Part) ;
    CompAdv adv = complete olla adv.s ;
    BareComplVV v vp = agreeing v (\\n => whole vp Infinitive n) ;
    ComplV2A v obj ap = complete v (obj.s ! Part ++ ap.s ! Sg ! Adess) ;
    ComplVO v obj = complete v (obj.s ! Elat) ;
    ComplVP2 v particle np = complete v (particle.s ++ np.s ! Part) ;
    ComplVS, BareComplVS = \v, s -> complete v (afterComma ("että" ++ s.s)) ;
    ComplVA v ap = agreeing v (\\n => ap.s ! n ! Ablat) ;
    ComplV2V v obj inf = complete v (obj.s ! Gen ++ inf.s) ;
    CompAP ap = agreeing olla (table {Sg => ap.s ! Sg ! Nom ; Pl => ap.s ! Pl ! Part}) ;
    CompNP np = complete olla (np.s ! Nom) ;
    CompPP pp = complete olla pp.s ;
    AdvVP, PPVP, TimeVP, PurposeVP, MeansVP = \vp, x -> extend vp x.s ;
    GivenPPVP vp pp = vp ** {given = pp.s ++ vp.given} ;
    SubVP vp sub = extend vp (afterComma sub.s) ;
    CoordVP vp and = vp ** {rest = \\f, n => vp.rest ! f ! n ++ and.s ! f ! n} ;
    ConjVP conj vp = {s = \\f, n => conj.s ++ whole vp f n} ;
    ToVP vp = word (whole vp Infinitive Sg) ;
    ByDoing v obj = word (v.s ! MannerInfin ++ obj.s ! Part) ;
    EveryN det n = word (det.s ! Adess ++ n.s ! det.n ! Adess) ;

    UsePass v = {
      present = v.s ! PassPresn ; past = v.s ! PassImpf ; stem = v.s ! PassPresnConneg ;
      participle = v.s ! PassPastPart ; infinitive = v.s ! Infin ; ko = v.ko ; rest = []
    } ;
    AgentPass, PPPass, AdvPass = \pass, x -> pass ** {rest = pass.rest ++ x.s} ;
    ByNP np = word (np.s ! Gen ++ "toimesta") ;

    PronSubj pron = {s = pron.s ! Nom ; a = pron.a} ;
    GivenSubj pron = {s = case pron.a of {Ag _ P3 => pron.s ! Nom ; _ => []} ; a = pron.a} ;
    DemSubj, NameSubj = \x -> {s = x.s ! Nom ; a = Ag Sg P3} ;
    NPSubj np = {s = np.s ! Nom ; a = Ag np.n P3} ;
    PronObj, NPObj, UsePN = \x -> {s = x.s} ;
    PrepNP, PrepName, PrepPron = \prep, np -> governed prep np ;

    UseTerm term = phrase term.s term.n ;
    Coord2 term and = phrase (\\c => term.s ! c ++ and.s ! c) Pl ;
    Coord3 term next and = phrase (\\c => term.s ! c ++ next.s ! c ++ and.s ! c) Pl ;
    ApposNP term appos = phrase (\\c => term.s ! c ++ appos.s ! c) term.n ;
    FocusNP focus term = phrase (\\c => focus.s ++ term.s ! c) term.n ;
    Coord4 a b c d = phrase (\\k => a.s ! k ++ b.s ! k ++ c.s ! k ++ d.s ! k) Pl ;
    QuotedNP left np right = phrase (\\c => left.s ++ SOFT_BIND ++ np.s ! c ++ SOFT_BIND ++ right.s) np.n ;
    ConjTerm, ListTerm, CommaAppos = \x, term -> {s = \\c => x.s ++ term.s ! c} ;
    BracketAppos left term right = fixed (left.s ++ term.s ! Nom ++ right.s) ;
    CommaConjTerm _ conj np = {s = \\c => conj.s ++ np.s ! c} ;

    DetCN det cn = phrase (\\c => det.s ! c ++ cn.s ! det.n ! c) det.n ;
    PredetCN all cn = phrase (\\c => all.s ! c ++ cn.s ! Pl ! c) Pl ;
    MassCN cn = phrase (cn.s ! Sg) Sg ;
    PluralCN cn = phrase (cn.s ! Pl) Pl ;
    PossCN pron cn = phrase (\\c => pron.s ! Gen ++ cn.s ! Sg ! c) Sg ;
    OwnerCN owner cn = phrase (\\c => owner.s ++ cn.s ! Sg ! c) Sg ;
    NumCN num cn = counted num.s (cn.s ! Sg) ;
    NumOf num group = phrase (\\_ => num.s ++ group.s) Sg ;
    UseNumeral num = phrase (\\_ => num.s) Sg ;
    Price currency num = counted num.s currency.s ;
    Date num month = phrase (\\_ => num.s ++ month.s ! Part) Sg ;
    UseName, TheName = \name -> phrase name.s Sg ;
    TitleName n name = phrase (\\c => n.s ! Sg ! Nom ++ name.s ! c) Sg ;
    DemPP dem pp = phrase (\\c => dem.s ! c ++ pp.s) Sg ;
    DetAdj det adj = phrase (\\c => det.s ! c ++ adj.s ! det.n ! c) det.n ;
    NamedCN det n name = phrase (\\c => det.s ! c ++ n.s ! det.n ! c ++ name.s ! c) det.n ;
    AdjName adj name = phrase (\\c => adj.s ! Sg ! c ++ name.s ! c) Sg ;
    NamePP name pp = phrase (\\c => name.s ! c ++ pp.s) Sg ;
    DemRel dem rel = phrase (\\c => dem.s ! c ++ rel.s ! Sg) Sg ;
    OfThe cn = word (cn.s ! Pl ! Elat) ;
    NameOwner name = word (name.s ! Gen) ;
    NounOwner nom = word (nom.s ! Sg ! Gen) ;

    UseKernel, UseN, UseA, AttrA = \x -> {s = x.s} ;
    AdjCN, CoordKernel, CoordAP, AttrCoord = \x, y -> {s = \\n, c => x.s ! n ! c ++ y.s ! n ! c} ;
    ParticipleCN v cn = {s = \\n, c => v.s ! PassPresPart n c ++ cn.s ! n ! c} ;
    ReducedCN cn done = {s = \\n, c => done.s ! n ! c ++ cn.s ! n ! c} ;
    OfCN cn np = prefixed (np.s ! Gen) cn ;
    PPCN, InfCN, ComplAP, InfAP = \x, more -> {s = \\n, c => x.s ! n ! c ++ more.s} ;
    RelCN cn rel = {s = \\n, c => cn.s ! n ! c ++ rel.s ! n} ;
    AdvCN cn adv = {s = \\n, c => cn.s ! n ! c ++ adv.s} ;
    ConjKernel, Hyphenated, AdAP, ConjAP, AttrAdA, ConjA = \x, y -> prefixed x.s y ;
    Compound first nom = prefixed (first.s ! Sg ! Nom ++ BIND) nom ;
    NameCompound name n = prefixed (name.s ! Gen) n ;
    HyphenN n sign = word (n.s ! Sg ! Nom ++ sign.s) ;
    FullName, CompoundName = \first, last -> {s = \\c => first.s ! Nom ++ last.s ! c} ;

    SubjRel rp vps = {s = \\n => afterComma (rp.s ! n ! Nom ++ said vps (Ag n P3))} ;
    ObjRel rp subj v = {s = \\n => afterComma (rp.s ! n ! Part ++ subj.s ++ v.s ! Presn subj.a)} ;
    BareRel subj v = {s = \\n => afterComma (case n of {Sg => "jota" ; Pl => "joita"} ++ subj.s ++ v.s ! Impf subj.a)} ;
    WhereRel iadv cl = {s = \\_ => afterComma (iadv.s ++ cl.s ! Direct)} ;
    CommaRel sign rp vps = {s = \\n => sign.s ++ rp.s ! n ! Nom ++ said vps (Ag n P3)} ;
    DonePP v pp = {s = \\n, c => pp.s ++ v.s ! PassPresPart n c} ;
    Doing v obj = {s = \\n, c => obj.s ! Part ++ v.s ! PresPart n c} ;
}
