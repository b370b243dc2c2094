concrete EverydaySwe of Everyday = WordsSwe ** open ResSwe, Predef in {
  oper
    Phrase : Type = {s : Str ; a : Agr} ;
    phrase : Str -> Agr -> Phrase = \s, a -> {s = s ; a = a} ;
    Agreeing : Type = {s : Agr => Str} ;

    -- A coordination of verbs needs the form at its end too, so the rest of the phrase depends on it.
    VerbPhrase : Type = {v : Tense => Str ; rest : Tense => Agr => Str} ;
    active : Verb -> Tense => Str = \v -> table {
      Infinitive => v.s ! Infin ; Now => v.s ! Pres ; Then => v.s ! Past ; Supine => v.s ! Supin ; Command => v.s ! Imper
    } ;
    agreeing : Verb -> (Agr => Str) -> VerbPhrase = \v, rest -> {v = active v ; rest = \\_ => rest} ;
    complete : Verb -> Str -> VerbPhrase = \v, rest -> agreeing v (\\_ => rest) ;
    whole : VerbPhrase -> Tense -> Agr -> Str = \vp, t, a -> vp.v ! t ++ vp.rest ! t ! a ;

    Tensed : Type = {fin : Str ; rest : Agr => Str} ;
    simple : Tense -> VerbPhrase -> Tensed = \t, vp -> {fin = vp.v ! t ; rest = vp.rest ! t} ;
    tensed : Str -> Str -> Tensed = \fin, rest -> {fin = fin ; rest = \\_ => rest} ;

    -- The finite verb comes second in a main clause, and after the negation in a subordinate one.
    Clause : Type = {s : Order => Str} ;
    clause : (subject, fin, between, rest : Str) -> Clause = \subject, fin, between, rest -> {
      s = table {
        Main => subject ++ fin ++ between ++ rest ;
        Inverted => fin ++ subject ++ between ++ rest ;
        Subordinate => subject ++ between ++ fin ++ rest
      }
    } ;
    fronted : Str -> Clause -> Clause = \front, cl -> {s = \\_ => front ++ cl.s ! Inverted} ;

    -- The last table is for the adjectives' form.
    Common : Type = {s : Number => Species => Species => Str ; g : Gender ; bareness : Bareness} ;
    common : Noun -> Common = \n -> {s = \\num, sp, _ => n.s ! num ! sp ; g = n.g ; bareness = Bare} ;
    modified : (AForm => Str) -> Common -> Common = \adj, cn -> {
      s = \\n, sp, form => adj ! case form of {Indef => Strong (agreement cn.g n) ; Def => Weak} ++ cn.s ! n ! sp ! form ;
      g = cn.g ;
      bareness = Modified
    } ;
    followed : Common -> (Agr => Str) -> Common = \cn, more ->
      cn ** {s = \\n, sp, form => cn.s ! n ! sp ! form ++ more ! agreement cn.g n} ;
    term : Str -> Number -> Species -> Species -> Common -> Phrase = \before, n, sp, form, cn ->
      phrase (before ++ cn.s ! n ! sp ! form) (agreement cn.g n) ;
    prefixed : Str -> Noun -> Noun = \prefix, nom -> nom ** {s = \\n, sp => prefix ++ nom.s ! n ! sp} ;

  param Tense = Infinitive | Now | Then | Supine | Command ;

  lincat
    S, Cl = Clause ;
    VPS = Tensed ** {between : Str} ;
    Pred = Tensed ;
    VP = VerbPhrase ;
    AndVP = {s : Tense => Agr => Str} ;
    Pass = Verb ** {rest : Str} ;
    AndVPS, Rel, Reduced, AP, AndAP = Agreeing ;
    Subj, NP, Term = Phrase ;
    CN = Common ;
    Kernel = Noun ;
    AndKernel = {s : Number => Species => Str} ;
    Attr, AndA = Adjective ;

  lin
    Sentence utt stop = word (CAPIT ++ utt.s ++ stop.s) ;
    Bracketed left utt stop right = word (CAPIT ++ left.s ++ utt.s ++ stop.s ++ right.s) ;
    Item sign utt = word (sign.s ++ CAPIT ++ utt.s) ;
    Exclaimed utt first second = word (CAPIT ++ utt.s ++ first.s ++ second.s) ;
    Heading utt = word (CAPIT ++ utt.s) ;
    Question qs sign = word (CAPIT ++ qs.s ++ sign.s) ;
    Quotation left utt stop right = word (CAPIT ++ left.s ++ SOFT_BIND ++ utt.s ++ stop.s ++ SOFT_BIND ++ right.s) ;
    Greeting interj name sign = word (CAPIT ++ interj.s ++ name.s ++ sign.s) ;

    UttS s = word (s.s ! Main) ;
    UttNP, UttName, UttPP, UttInterj = \x -> word x.s ;
    UttAP ap = word (ap.s ! SgNeutr) ;
    UttAdv adv = word adv.s ;
    UttImp, UttPlease = \vp -> word (whole vp Command SgUtr) ;
    ConjUtt, AsideS, ConjS = \x, s -> word (x.s ++ s.s ! Main) ;
    AsideBracket left cl right = word (left.s ++ cl.s ! Main ++ right.s) ;
    AsideNP sign np = word (sign.s ++ np.s) ;
    InterjUtt, CommaConjS = \x, y, s -> word (x.s ++ y.s ++ s.s ! Main) ;
    Address name sign s = word (name.s ++ sign.s ++ s.s ! Main) ;
    Report speech name vs = word (speech.s ++ vs.s ! Past ++ name.s) ;
    RunOn s aside = word (s.s ! Main ++ aside.s) ;
    Caption np aside = word (np.s ++ aside.s) ;

    YesNo cl = word (cl.s ! Inverted) ;
    WhAdv iadv cl = word (iadv.s ++ cl.s ! Inverted) ;
    WhSubj ip vps = word (ip.s ++ vps.fin ++ vps.between ++ vps.rest ! SgUtr) ;
    WhObj ip subj v2 = word (ip.s ++ v2.s ! Pres ++ subj.s) ;
    WhIs ip np = word (ip.s ++ "är" ++ np.s) ;

    UseCl cl = {s = cl.s} ;
    FrontAdv, FrontPP = \x, cl -> fronted x.s cl ;
    FrontAdvComma, FrontPPComma, FrontSub = \x, _, cl -> fronted x.s cl ;
    Participial sign v obj = word (sign.s ++ "genom" ++ "att" ++ v.s ! Infin ++ obj.s) ;
    BackSub cl sub = {s = \\order => cl.s ! order ++ sub.s} ;
    CommaSub sign subj cl = word (sign.s ++ subj.s ++ cl.s ! Subordinate) ;
    FrontTime time cl = fronted time.s cl ;
    FrontBareSub sub cl = fronted sub.s cl ;
    CoordS s and = {s = \\order => s.s ! order ++ and.s} ;
    SubCl, WhenCl, WhCl = \x, cl -> word (x.s ++ cl.s ! Subordinate) ;
    Quoted left cl sign right = word (left.s ++ SOFT_BIND ++ cl.s ! Main ++ SOFT_BIND ++ right.s ++ sign.s) ;

    Predicate subj vps = clause subj.s vps.fin vps.between (vps.rest ! subj.a) ;
    Exist ve np = clause "det" ve.s [] np.s ;
    ExistIn ve np pp = clause "det" ve.s [] (np.s ++ pp.s) ;
    Extrapose ap inf = clause "det" "är" [] (ap.s ! SgNeutr ++ inf.s) ;

    Affirm pred = {fin = pred.fin ; rest = pred.rest ; between = []} ;
    Negate pred = {fin = pred.fin ; rest = pred.rest ; between = "inte"} ;
    AdVPred adv pred = {fin = pred.fin ; rest = pred.rest ; between = adv.s} ;
    AdVNegate adv pred = {fin = pred.fin ; rest = pred.rest ; between = "inte" ++ adv.s} ;
    CoordVPS vps and = vps ** {rest = \\a => vps.rest ! a ++ and.s ! a} ;
    ConjVPS conj pred = {s = \\a => conj.s ++ pred.fin ++ pred.rest ! a} ;

    SimplePresent, Progressive = simple Now ;
    SimplePast = simple Then ;
    Perfect vp = {fin = "har" ; rest = \\a => whole vp Supine a} ;
    ModalVP modal vp = {fin = modal.s ; rest = \\a => whole vp Infinitive a} ;
    Elliptic modal = tensed modal.s [] ;
    ModalPerfect modal vp = {fin = modal.s ; rest = \\a => "ha" ++ whole vp Supine a} ;
    PresentPass pass = tensed (pass.s ! PresPass) pass.rest ;
    PastPass pass = tensed (pass.s ! PretPass) pass.rest ;
    PerfectPass pass = tensed "har" (pass.s ! SupinPass ++ pass.rest) ;
    ModalPass modal pass = tensed modal.s (pass.s ! InfinPass ++ pass.rest) ;

    UseV v = complete v [] ;
    ParticleV, ComplV2, GivenV2, ComplVQ, ComplVV = \v, x -> complete v x.s ;
    ComplV3 v pron np = complete v (pron.s ! Acc ++ np.s) ;
    CompAdv adv = complete vara adv.s ;
    BareComplVV v vp = agreeing v (\\a => whole vp Infinitive a) ;
    ComplV2A v obj ap = complete v (obj.s ++ ap.s ! SgUtr) ;
    ComplVO v obj = complete v obj.s ;
    ComplVP2, ComplV2V = \v, x, y -> complete v (x.s ++ y.s) ;
    ComplVS, BareComplVS = \v, s -> complete v ("att" ++ s.s ! Subordinate) ;
    ComplVA v ap = agreeing v ap.s ;
    CompAP ap = agreeing vara ap.s ;
    CompNP, CompPP = \x -> complete vara x.s ;
    AdvVP, PPVP, GivenPPVP, TimeVP, SubVP, MeansVP = \vp, x -> vp ** {rest = \\t, a => vp.rest ! t ! a ++ x.s} ;
    PurposeVP vp inf = vp ** {rest = \\t, a => vp.rest ! t ! a ++ "för" ++ inf.s} ;
    CoordVP vp and = vp ** {rest = \\t, a => vp.rest ! t ! a ++ and.s ! t ! a} ;
    ConjVP conj vp = {s = \\t, a => conj.s ++ whole vp t a} ;
    ToVP vp = word ("att" ++ whole vp Infinitive SgUtr) ;
    ByDoing v obj = word ("genom" ++ "att" ++ v.s ! Infin ++ obj.s) ;
    EveryN det n = word (det.s ! Bare ! n.g ++ n.s ! det.n ! det.species) ;

    UsePass v = {s = v.s ; rest = []} ;
    AgentPass, PPPass, AdvPass = \pass, x -> pass ** {rest = pass.rest ++ x.s} ;
    ByNP np = word ("av" ++ np.s) ;

    PronSubj, GivenSubj = \pron -> phrase (pron.s ! Nominative) pron.a ;
    DemSubj dem = phrase dem.s SgNeutr ;
    NameSubj, UseName, TheName, UseNumeral = \x -> phrase x.s SgUtr ;
    NPSubj, UseTerm = \np -> phrase np.s np.a ;
    PronObj pron = word (pron.s ! Acc) ;
    NPObj np = word np.s ;
    PrepNP, PrepName, ConjTerm, ListTerm, CommaAppos = \x, y -> word (x.s ++ y.s) ;
    PrepPron prep pron = word (prep.s ++ pron.s ! Acc) ;

    Coord2 first and = phrase (first.s ++ and.s) Plural ;
    Coord3 first next and = phrase (first.s ++ next.s ++ and.s) Plural ;
    ApposNP np appos = phrase (np.s ++ appos.s) np.a ;
    FocusNP focus np = phrase (focus.s ++ np.s) np.a ;
    Coord4 a b c d = phrase (a.s ++ b.s ++ c.s ++ d.s) Plural ;
    QuotedNP left np right = phrase (left.s ++ SOFT_BIND ++ np.s ++ SOFT_BIND ++ right.s) np.a ;
    BracketAppos left np right = word (left.s ++ np.s ++ right.s) ;
    CommaConjTerm sign conj np = word (sign.s ++ conj.s ++ np.s) ;

    DetCN det cn = term (det.s ! cn.bareness ! cn.g) det.n det.species det.adjectives cn ;
    PredetCN all cn = term all.s Pl Indef Def cn ;
    MassCN = term [] Sg Indef Indef ;
    PluralCN = term [] Pl Indef Indef ;
    PossCN pron cn = term (pron.s ! Poss cn.g) Sg Indef Def cn ;
    OwnerCN owner cn = term owner.s Sg Indef Def cn ;
    NumCN num cn = term num.s Pl Indef Indef cn ;
    NumOf, Date = \num, x -> phrase (num.s ++ x.s) Plural ;
    Price currency num = phrase (num.s ++ currency.s) Plural ;
    TitleName n name = phrase (n.s ! Sg ! Def ++ name.s) SgUtr ;
    DemPP dem pp = phrase (dem.s ++ pp.s) SgNeutr ;
    DetAdj det adj = phrase (det.s ! Modified ! Utr ++ adj.s ! Weak) (agreement Utr det.n) ;
    NamedCN det n name = phrase (det.s ! Bare ! n.g ++ n.s ! det.n ! det.species ++ name.s) (agreement n.g det.n) ;
    AdjName adj name = phrase (adj.s ! Weak ++ name.s) SgUtr ;
    NamePP name pp = phrase (name.s ++ pp.s) SgUtr ;
    DemRel dem rel = phrase (dem.s ++ rel.s ! SgNeutr) SgNeutr ;
    OfThe cn = word ("av" ++ case cn.bareness of {Bare => [] ; Modified => "de"} ++ cn.s ! Pl ! Def ! Def) ;
    NameOwner name = word (name.s ++ BIND ++ "s") ;
    NounOwner nom = word (nom.s ! Sg ! Def ++ BIND ++ "s") ;

    UseKernel nom = common nom ;
    AdjCN attr cn = modified attr.s cn ;
    ParticipleCN v cn = modified (\\a => v.s ! PastPart a) cn ;
    OfCN cn np = followed cn (\\_ => "av" ++ np.s) ;
    PPCN, InfCN = \cn, x -> followed cn (\\_ => x.s) ;
    RelCN, ReducedCN = \cn, x -> followed cn x.s ;
    AdvCN cn adv = followed cn (\\_ => adv.s) ;
    CoordKernel nom and = common (nom ** {s = \\n, sp => nom.s ! n ! sp ++ and.s ! n ! sp}) ;
    ConjKernel conj nom = {s = \\n, sp => conj.s ++ nom.s ! n ! sp} ;
    UseN n = {s = n.s ; g = n.g} ;
    Compound first nom = prefixed (first.s ! Sg ! Indef ++ BIND) nom ;
    NameCompound name n = prefixed (name.s ++ BIND ++ "s") n ;
    Hyphenated prefix n = prefixed prefix.s n ;
    HyphenN n sign = word (n.s ! Sg ! Indef ++ sign.s) ;

    UsePN, UseAdv = \x -> word x.s ;
    FullName, CompoundName, AdAdv = \x, y -> word (x.s ++ y.s) ;

    SubjRel rp vps = {s = \\a => rp.s ++ vps.between ++ vps.fin ++ vps.rest ! a} ;
    ObjRel rp subj v = {s = \\_ => rp.s ++ subj.s ++ v.s ! Pres} ;
    BareRel subj v = {s = \\_ => subj.s ++ v.s ! Past} ;
    WhereRel iadv cl = {s = \\_ => iadv.s ++ cl.s ! Subordinate} ;
    CommaRel sign rp vps = {s = \\a => sign.s ++ rp.s ++ vps.between ++ vps.fin ++ vps.rest ! a} ;
    DonePP v pp = {s = \\a => v.s ! PastPart (Strong a) ++ pp.s} ;
    Doing v obj = {s = \\_ => "som" ++ v.s ! Pres ++ obj.s} ;

    UseA adj = {s = \\a => adj.s ! Strong a} ;
    AdAP ada adj = {s = \\a => ada.s ++ adj.s ! Strong a} ;
    ComplAP, InfAP = \adj, x -> {s = \\a => adj.s ! Strong a ++ x.s} ;
    CoordAP, AttrCoord = \first, and -> {s = \\a => first.s ! a ++ and.s ! a} ;
    ConjAP, AttrAdA, ConjA = \x, adj -> {s = \\a => x.s ++ adj.s ! a} ;
    AttrA adj = {s = adj.s} ;
}
