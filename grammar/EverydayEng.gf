concrete EverydayEng of Everyday = WordsEng ** open ResEng, Predef in {
  param Kind = Lexical | Copular ;

  oper
    Phrase : Type = {s : Str ; a : Agr} ;
    phrase : Str -> Agr -> Phrase = \s, a -> {s = s ; a = a} ;
    VerbPhrase : Type = {v : VForm => Str ; rest : Str ; kind : Kind} ;
    complete : Verb -> Str -> VerbPhrase = \v, rest -> {v = v.s ; rest = rest ; kind = Lexical} ;
    copular : Str -> VerbPhrase = \rest -> {v = be ; rest = rest ; kind = Copular} ;
    extend : VerbPhrase -> Str -> VerbPhrase = \vp, more -> vp ** {rest = vp.rest ++ more} ;

    -- "She sings" has no auxiliary until it is negated or inverted, so a predicate comes both ways.
    Split : Type = {aux, main : Agr => Str} ;
    Tensed : Type = {plain, supported : Split} ;
    withAux : (Agr => Str) -> Str -> Tensed = \aux, main ->
      let split : Split = {aux = aux ; main = \\_ => main} in {plain = split ; supported = split} ;
    simple : (Agr -> VForm) -> (Agr => Str) -> VerbPhrase -> Tensed = \form, do, vp -> case vp.kind of {
      Copular => withAux (\\a => vp.v ! form a) vp.rest ;
      Lexical => {
        plain = {aux = \\_ => [] ; main = \\a => vp.v ! form a ++ vp.rest} ;
        supported = {aux = do ; main = \\_ => vp.v ! Infin ++ vp.rest}
      }
    } ;
    finite : Split -> Split -> Str -> {s : Agr => Str ; aux, main : Agr => Str} = \direct, inverted, between -> {
      s = \\a => direct.aux ! a ++ between ++ direct.main ! a ;
      aux = inverted.aux ;
      main = \\a => between ++ inverted.main ! a
    } ;
    do : Agr => Str = table {Sg3 => "does" ; _ => "do"} ;
    have : Agr => Str = table {Sg3 => "has" ; _ => "have"} ;
    clause : (subject, verb, rest : Str) -> {s : Order => Str} = \subject, verb, rest ->
      {s = table {Direct => subject ++ verb ++ rest ; Inverted => verb ++ subject ++ rest}} ;
    genitive : Str -> Word = \owner -> word (owner ++ SOFT_BIND ++ "'s") ;

  lincat
    Cl = {s : Order => Str} ;
    VPS = {s : Agr => Str ; aux, main : Agr => Str} ;
    AndVPS = {s : Agr => Str} ;
    Rel = {s : Number => Str} ;
    Pred = Tensed ;
    VP = VerbPhrase ;
    AndVP = Verb ;
    Subj, NP, Term = Phrase ;
    CN, Kernel, AndKernel = Noun ;

  lin
    Sentence utt stop = word (CAPIT ++ utt.s ++ stop.s) ;
    Bracketed left utt stop right = word (CAPIT ++ left.s ++ utt.s ++ stop.s ++ right.s) ;
    Item sign utt = word (sign.s ++ CAPIT ++ utt.s) ;
    Exclaimed utt first second = word (CAPIT ++ utt.s ++ first.s ++ second.s) ;
    Heading utt = word (CAPIT ++ utt.s) ;
    Question qs sign = word (CAPIT ++ qs.s ++ sign.s) ;
    Quotation left utt stop right = word (CAPIT ++ left.s ++ SOFT_BIND ++ utt.s ++ stop.s ++ SOFT_BIND ++ right.s) ;
    Greeting interj name sign = word (CAPIT ++ interj.s ++ name.s ++ sign.s) ;

    UttS, UttNP, UttName, UttAP, UttPP, UttInterj = \x -> word x.s ;
    UttAdv adv = word adv.s ;
    UttImp vp = word (vp.v ! Infin ++ vp.rest) ;
    UttPlease vp = word ("please" ++ vp.v ! Infin ++ vp.rest) ;
    ConjUtt, RunOn, Caption, AsideS = \x, y -> word (x.s ++ y.s) ;
    AsideBracket left cl right = word (left.s ++ cl.s ! Direct ++ right.s) ;
    AsideNP sign np = word (sign.s ++ np.s) ;
    InterjUtt interj sign s = word (interj.s ++ sign.s ++ s.s) ;
    Address name sign s = word (name.s ++ sign.s ++ s.s) ;
    Report speech name vs = word (speech.s ++ name.s ++ vs.s ! Past) ;

    YesNo cl = word (cl.s ! Inverted) ;
    WhAdv iadv cl = word (iadv.s ++ cl.s ! Inverted) ;
    WhSubj ip vps = word (ip.s ++ vps.s ! Sg3) ;
    WhObj ip subj v2 = word (ip.s ++ do ! subj.a ++ subj.s ++ v2.s ! Infin) ;
    WhIs ip np = word (ip.s ++ be ! present np.a ++ np.s) ;

    UseCl cl = word (cl.s ! Direct) ;
    FrontAdv, FrontPP, ConjS, SubCl, WhenCl, WhCl = \x, cl -> word (x.s ++ cl.s ! Direct) ;
    FrontAdvComma, FrontPPComma, FrontSub, CommaConjS = \x, y, cl -> word (x.s ++ y.s ++ cl.s ! Direct) ;
    Participial sign v obj = word (sign.s ++ v.s ! PresPart ++ obj.s) ;
    BackSub cl sub = word (cl.s ! Direct ++ sub.s) ;
    CommaSub sign subj cl = word (sign.s ++ subj.s ++ cl.s ! Direct) ;
    FrontTime time cl = word (time.s ++ cl.s ! Direct) ;
    FrontBareSub sub cl = word (sub.s ++ cl.s ! Direct) ;
    CoordS s and = word (s.s ++ and.s) ;
    Quoted left cl sign right = word (left.s ++ SOFT_BIND ++ cl.s ! Direct ++ sign.s ++ SOFT_BIND ++ right.s) ;

    Predicate subj vps = {
      s = table {Direct => subj.s ++ vps.s ! subj.a ; Inverted => vps.aux ! subj.a ++ subj.s ++ vps.main ! subj.a}
    } ;
    Exist ve np = clause "there" (ve.s ! present np.a) np.s ;
    ExistIn ve np pp = clause "there" (ve.s ! present np.a) (np.s ++ pp.s) ;
    Extrapose ap inf = clause "it" "is" (ap.s ++ inf.s) ;

    Affirm pred = finite pred.plain pred.supported [] ;
    Negate pred = finite pred.supported pred.supported "not" ;
    AdVPred adv pred = finite pred.plain pred.supported adv.s ;
    AdVNegate adv pred = finite pred.supported pred.supported ("not" ++ adv.s) ;
    CoordVPS vps and = {s = \\a => vps.s ! a ++ and.s ! a ; aux = vps.aux ; main = \\a => vps.main ! a ++ and.s ! a} ;
    ConjVPS conj pred = {s = \\a => conj.s ++ pred.plain.aux ! a ++ pred.plain.main ! a} ;

    SimplePresent = simple present do ;
    SimplePast = simple past (\\_ => "did") ;
    Perfect vp = withAux have (vp.v ! PastPart ++ vp.rest) ;
    Progressive vp = withAux (\\a => be ! present a) (vp.v ! PresPart ++ vp.rest) ;
    ModalVP modal vp = withAux (\\_ => modal.s) (vp.v ! Infin ++ vp.rest) ;
    Elliptic modal = withAux (\\_ => modal.s) [] ;
    ModalPerfect modal vp = withAux (\\_ => modal.s) ("have" ++ vp.v ! PastPart ++ vp.rest) ;
    PresentPass pass = withAux (\\a => be ! present a) pass.s ;
    PastPass pass = withAux (\\a => be ! past a) pass.s ;
    PerfectPass pass = withAux have ("been" ++ pass.s) ;
    ModalPass modal pass = withAux (\\_ => modal.s) ("be" ++ pass.s) ;

    UseV v = complete v [] ;
    ParticleV, ComplV2, GivenV2, BareComplVS, ComplVQ, ComplVV, ComplVA = \v, x -> complete v x.s ;
    ComplV3 v pron np = complete v (pron.s ! Acc ++ np.s) ;
    CompAdv adv = copular adv.s ;
    BareComplVV v vp = complete v (vp.v ! PresPart ++ vp.rest) ;
    ComplV2A v obj ap = complete v (obj.s ++ ap.s) ;
    ComplVO v obj = complete v obj.s ;
    ComplVP2, ComplV2V = \v, x, y -> complete v (x.s ++ y.s) ;
    ComplVS v s = complete v ("that" ++ s.s) ;
    CompAP, CompNP, CompPP = \x -> copular x.s ;
    AdvVP, PPVP, GivenPPVP, TimeVP, SubVP, PurposeVP, MeansVP = \vp, x -> extend vp x.s ;
    CoordVP vp and = {v = \\f => vp.v ! f ++ vp.rest ++ and.s ! f ; rest = [] ; kind = Lexical} ;
    ConjVP conj vp = {s = \\f => conj.s ++ vp.v ! f ++ vp.rest} ;
    ToVP vp = word ("to" ++ vp.v ! Infin ++ vp.rest) ;
    ByDoing v obj = word ("by" ++ v.s ! PresPart ++ obj.s) ;
    EveryN det n = word (det.s ++ n.s ! det.n) ;

    UsePass v = word (v.s ! PastPart) ;
    AgentPass, PPPass, AdvPass = \pass, x -> word (pass.s ++ x.s) ;
    ByNP np = word ("by" ++ np.s) ;

    PronSubj, GivenSubj = \pron -> phrase (pron.s ! Nom) pron.a ;
    DemSubj, NameSubj, UseName, UseNumeral = \x -> phrase x.s Sg3 ;
    NPSubj, UseTerm = \np -> phrase np.s np.a ;
    PronObj pron = word (pron.s ! Acc) ;
    NPObj np = word np.s ;
    PrepNP, PrepName, ConjTerm, ListTerm, CommaAppos = \x, y -> word (x.s ++ y.s) ;
    PrepPron prep pron = word (prep.s ++ pron.s ! Acc) ;

    Coord2 term and = phrase (term.s ++ and.s) Other ;
    Coord3 term next and = phrase (term.s ++ next.s ++ and.s) Other ;
    ApposNP term appos = phrase (term.s ++ appos.s) term.a ;
    FocusNP focus term = phrase (focus.s ++ term.s) term.a ;
    Coord4 a b c d = phrase (a.s ++ b.s ++ c.s ++ d.s) Other ;
    QuotedNP left np right = phrase (left.s ++ SOFT_BIND ++ np.s ++ SOFT_BIND ++ right.s) np.a ;
    BracketAppos left term right = word (left.s ++ term.s ++ right.s) ;
    CommaConjTerm sign conj np = word (sign.s ++ conj.s ++ np.s) ;

    DetCN det cn = phrase (det.s ++ cn.s ! det.n) (third det.n) ;
    PredetCN all cn = phrase (all.s ++ "the" ++ cn.s ! Pl) Other ;
    MassCN cn = phrase (cn.s ! Sg) Sg3 ;
    PluralCN cn = phrase (cn.s ! Pl) Other ;
    PossCN pron cn = phrase (pron.s ! Poss ++ cn.s ! Sg) Sg3 ;
    OwnerCN owner cn = phrase (owner.s ++ cn.s ! Sg) Sg3 ;
    NumCN num cn = phrase (num.s ++ cn.s ! Pl) Other ;
    NumOf num whole = phrase (num.s ++ whole.s) Other ;
    Price currency num = phrase (currency.s ++ num.s) Sg3 ;
    Date num month = phrase (month.s ++ num.s) Sg3 ;
    TheName name = phrase ("the" ++ name.s) Sg3 ;
    TitleName n name = phrase (n.s ! Sg ++ name.s) Sg3 ;
    DemPP dem pp = phrase (dem.s ++ pp.s) Sg3 ;
    DetAdj det adj = phrase (det.s ++ adj.s) (third det.n) ;
    NamedCN det n name = phrase (det.s ++ n.s ! det.n ++ name.s) (third det.n) ;
    AdjName adj name = phrase (adj.s ++ name.s) Sg3 ;
    NamePP name pp = phrase (name.s ++ pp.s) Sg3 ;
    DemRel dem rel = phrase (dem.s ++ rel.s ! Sg) Sg3 ;
    OfThe cn = word ("of" ++ "the" ++ cn.s ! Pl) ;
    NameOwner name = genitive name.s ;
    NounOwner nom = genitive ("the" ++ nom.s ! Sg) ;

    UseKernel, UseN = \n -> {s = n.s} ;
    AdjCN, ConjKernel, NameCompound, Hyphenated = \x, cn -> {s = \\n => x.s ++ cn.s ! n} ;
    ParticipleCN v cn = {s = \\n => v.s ! PastPart ++ cn.s ! n} ;
    OfCN cn np = {s = \\n => cn.s ! n ++ "of" ++ np.s} ;
    PPCN, InfCN, ReducedCN = \cn, x -> {s = \\n => cn.s ! n ++ x.s} ;
    RelCN, CoordKernel = \cn, x -> {s = \\n => cn.s ! n ++ x.s ! n} ;
    AdvCN cn adv = {s = \\n => cn.s ! n ++ adv.s} ;
    Compound first nom = {s = \\n => first.s ! Sg ++ nom.s ! n} ;
    HyphenN n sign = word (n.s ! Sg ++ sign.s) ;

    UsePN, UseA, AttrA, UseAdv = \x -> word x.s ;
    FullName, CompoundName, AdAP, ComplAP, InfAP, CoordAP, ConjAP, AttrAdA, AttrCoord, ConjA, AdAdv =
      \x, y -> word (x.s ++ y.s) ;

    SubjRel rp vps = {s = \\n => rp.s ++ vps.s ! third n} ;
    ObjRel rp subj v = {s = \\_ => rp.s ++ subj.s ++ v.s ! present subj.a} ;
    BareRel subj v = {s = \\_ => subj.s ++ v.s ! past subj.a} ;
    WhereRel iadv cl = {s = \\_ => iadv.s ++ cl.s ! Direct} ;
    CommaRel sign rp vps = {s = \\n => sign.s ++ rp.s ++ vps.s ! third n} ;
    DonePP v pp = word (v.s ! PastPart ++ pp.s) ;
    Doing v obj = word (v.s ! PresPart ++ obj.s) ;
}
