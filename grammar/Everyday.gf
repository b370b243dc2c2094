-- The constructions of everyday text, cut to fit Universal Dependencies: each function has one head.
-- Some categories differ only in where they stand. That lets a context-free model know, say, that subjects are often pronouns.
abstract Everyday = Words ** {
  flags startcat = Top ;

  cat
    Top ; Utt ; Aside ; QS ;
    S ; Cl ; Sub ; LateSub ; Wh ; Speech ; Rel ;
    VPS ;   -- a finite predicate with its polarity
    Pred ;  -- the same without
    VP ; Pass ; Inf ;
    Subj ; Obj ; NP ;
    Term ;  -- a noun phrase that is not coordinated
    Kernel ;  -- a noun, or a compound
    CN ; Prefix ; Name ; Owner ; Appos ;
    AP ; Attr ;  -- an adjective as a predicate, and before a noun
    AdvP ; PP ; Agent ; Time ; Means ; Reduced ; Whole ;
    -- A later conjunct, with the conjunction or comma that hangs under it.
    AndS ; AndVPS ; AndVP ; AndTerm ; CommaTerm ; AndKernel ; AndAP ; AndA ;

  fun
    Sentence : Utt -> Stop -> Top ;
    Bracketed : Open -> Utt -> Stop -> Close -> Top ;
    Item : Pause -> Utt -> Top ;
    Exclaimed : Utt -> Stop -> Stop -> Top ;
    Heading : Utt -> Top ;
    Question : QS -> QuestionMark -> Top ;
    Quotation : Quote -> Utt -> Stop -> Quote -> Top ;
    Greeting : Interj -> Name -> Comma -> Top ;

    UttS : S -> Utt ;
    UttImp, UttPlease : VP -> Utt ;
    UttNP : NP -> Utt ;
    UttName : Name -> Utt ;
    UttAP : AP -> Utt ;
    UttAdv : AdvP -> Utt ;
    UttPP : PP -> Utt ;
    UttInterj : Interj -> Utt ;
    ConjUtt : Conj -> S -> Utt ;
    InterjUtt : Interj -> Comma -> S -> Utt ;
    Address : Name -> Comma -> S -> Utt ;
    Report : Speech -> Name -> VS -> Utt ;
    RunOn : S -> Aside -> Utt ;
    Caption : Term -> Aside -> Utt ;
    AsideS : Pause -> S -> Aside ;
    AsideBracket : Open -> Cl -> Close -> Aside ;
    AsideNP : Pause -> NP -> Aside ;

    YesNo : Cl -> QS ;
    WhAdv : IAdv -> Cl -> QS ;
    WhSubj : IP -> VPS -> QS ;
    WhObj : IP -> Subj -> V2 -> QS ;
    WhIs : IP -> NP -> QS ;

    UseCl : Cl -> S ;
    FrontAdv : AdvP -> Cl -> S ;
    FrontAdvComma : AdvP -> Comma -> Cl -> S ;
    FrontPP : PP -> Cl -> S ;
    FrontPPComma : PP -> Comma -> Cl -> S ;
    FrontSub : Sub -> Comma -> Cl -> S ;
    Participial : Comma -> V2 -> Obj -> LateSub ;
    BackSub : Cl -> LateSub -> S ;
    CommaSub : Comma -> Subjunction -> Cl -> LateSub ;
    FrontTime : Time -> Cl -> S ;
    FrontBareSub : Sub -> Cl -> S ;
    CoordS : S -> AndS -> S ;
    ConjS : Conj -> Cl -> AndS ;
    CommaConjS : Comma -> Conj -> Cl -> AndS ;
    SubCl : Subjunction -> Cl -> Sub ;
    WhenCl : IAdv -> Cl -> Sub ;
    WhCl : IAdv -> Cl -> Wh ;
    Quoted : Quote -> Cl -> Comma -> Quote -> Speech ;

    Predicate : Subj -> VPS -> Cl ;
    Exist : VE -> NP -> Cl ;
    ExistIn : VE -> NP -> PP -> Cl ;
    Extrapose : AP -> Inf -> Cl ;  -- it is nice to sing

    Affirm, Negate : Pred -> VPS ;
    AdVPred : AdV -> Pred -> VPS ;
    AdVNegate : AdV -> Pred -> VPS ;
    CoordVPS : VPS -> AndVPS -> VPS ;
    ConjVPS : Conj -> Pred -> AndVPS ;

    SimplePresent, SimplePast, Perfect, Progressive : VP -> Pred ;
    ModalVP : Modal -> VP -> Pred ;
    Elliptic : Modal -> Pred ;  -- she can
    ModalPerfect : Modal -> VP -> Pred ;
    PresentPass, PastPass, PerfectPass : Pass -> Pred ;
    ModalPass : Modal -> Pass -> Pred ;

    UseV : V -> VP ;
    ParticleV : V -> Particle -> VP ;
    ComplV2 : V2 -> Obj -> VP ;
    ComplV3 : V3 -> Pron -> NP -> VP ;
    CompAdv : AdvP -> VP ;
    BareComplVV : VB -> VP -> VP ;  -- starts singing
    ComplV2A : V2 -> Obj -> AP -> VP ;
    ComplVO : VO -> Obj -> VP ;
    ComplVP2 : VP2 -> Particle -> NP -> VP ;
    ComplVS, BareComplVS : VS -> S -> VP ;
    ComplVQ : VS -> Wh -> VP ;
    ComplVV : VV -> Inf -> VP ;
    ComplVA : VA -> AP -> VP ;
    ComplV2V : V2V -> Obj -> Inf -> VP ;
    CompAP : AP -> VP ;
    CompNP : NP -> VP ;
    CompPP : PP -> VP ;
    AdvVP : VP -> AdvP -> VP ;
    PPVP : VP -> PP -> VP ;
    TimeVP : VP -> Time -> VP ;
    SubVP : VP -> Sub -> VP ;
    PurposeVP : VP -> Inf -> VP ;
    MeansVP : VP -> Means -> VP ;
    CoordVP : VP -> AndVP -> VP ;
    ConjVP : Conj -> VP -> AndVP ;
    ToVP : VP -> Inf ;
    ByDoing : V2 -> Obj -> Means ;
    EveryN : Det -> N -> Time ;

    -- These mark what is already known. English and Swedish say them as the plain ones; Finnish moves or drops it.
    GivenV2 : V2 -> Obj -> VP ;
    GivenPPVP : VP -> PP -> VP ;
    GivenSubj : Pron -> Subj ;

    UsePass : V2 -> Pass ;
    AgentPass : Pass -> Agent -> Pass ;
    PPPass : Pass -> PP -> Pass ;
    AdvPass : Pass -> AdvP -> Pass ;
    ByNP : NP -> Agent ;

    PronSubj : Pron -> Subj ;
    DemSubj : Dem -> Subj ;
    NameSubj : Name -> Subj ;
    NPSubj : NP -> Subj ;
    PronObj : Pron -> Obj ;
    NPObj : NP -> Obj ;
    PrepNP : Prep -> NP -> PP ;
    PrepName : Prep -> Name -> PP ;
    PrepPron : Prep -> Pron -> PP ;

    UseTerm : Term -> NP ;
    Coord2 : Term -> AndTerm -> NP ;
    Coord3 : Term -> CommaTerm -> AndTerm -> NP ;
    ApposNP : Term -> Appos -> NP ;
    FocusNP : Focus -> Term -> NP ;
    Coord4 : Term -> CommaTerm -> CommaTerm -> AndTerm -> NP ;
    QuotedNP : Quote -> Term -> Quote -> NP ;
    ConjTerm : Conj -> Term -> AndTerm ;
    ListTerm : Comma -> Term -> CommaTerm ;
    CommaAppos : Comma -> Term -> Appos ;
    BracketAppos : Open -> Term -> Close -> Appos ;
    CommaConjTerm : Comma -> Conj -> Term -> AndTerm ;

    DetCN : Det -> CN -> Term ;
    PredetCN : Predet -> CN -> Term ;
    MassCN, PluralCN : CN -> Term ;
    PossCN : Pron -> CN -> Term ;
    OwnerCN : Owner -> CN -> Term ;
    NumCN : Numeral -> CN -> Term ;
    NumOf : Numeral -> Whole -> Term ;
    UseNumeral : Numeral -> Term ;
    Price : Currency -> Numeral -> Term ;
    Date : Numeral -> Month -> Term ;
    UseName, TheName : Name -> Term ;
    TitleName : N -> Name -> Term ;
    DemPP : Dem -> PP -> Term ;
    DetAdj : Det -> A -> Term ;  -- the old
    NamedCN : Det -> N -> Name -> Term ;  -- the dog Otto
    AdjName : A -> Name -> Term ;
    NamePP : Name -> PP -> Term ;
    DemRel : Dem -> Rel -> Term ;
    OfThe : CN -> Whole ;
    NameOwner : Name -> Owner ;
    NounOwner : Kernel -> Owner ;

    UseKernel : Kernel -> CN ;
    AdjCN : Attr -> CN -> CN ;
    ParticipleCN : V2 -> CN -> CN ;
    OfCN : CN -> NP -> CN ;
    PPCN : CN -> PP -> CN ;
    RelCN : CN -> Rel -> CN ;
    AdvCN : CN -> Adv -> CN ;
    InfCN : CN -> Inf -> CN ;
    ReducedCN : CN -> Reduced -> CN ;
    CoordKernel : Kernel -> AndKernel -> CN ;
    ConjKernel : Conj -> Kernel -> AndKernel ;
    UseN : N -> Kernel ;
    Compound : N -> Kernel -> Kernel ;
    NameCompound : Name -> N -> Kernel ;
    Hyphenated : Prefix -> N -> Kernel ;
    HyphenN : N -> Hyphen -> Prefix ;

    UsePN : PN -> Name ;
    FullName : PN -> PN -> Name ;
    CompoundName : PN -> Name -> Name ;

    SubjRel : RP -> VPS -> Rel ;
    ObjRel : RP -> Subj -> V2 -> Rel ;
    BareRel : Subj -> V2 -> Rel ;
    WhereRel : IAdv -> Cl -> Rel ;
    CommaRel : Comma -> RP -> VPS -> Rel ;
    DonePP : V2 -> PP -> Reduced ;  -- painted in May
    Doing : V2 -> Obj -> Reduced ;

    UseA : A -> AP ;
    AdAP : AdA -> A -> AP ;
    ComplAP : A -> PP -> AP ;
    InfAP : A -> Inf -> AP ;
    CoordAP : AP -> AndAP -> AP ;
    ConjAP : Conj -> AP -> AndAP ;
    AttrA : A -> Attr ;
    AttrAdA : AdA -> A -> Attr ;
    AttrCoord : A -> AndA -> Attr ;
    ConjA : Conj -> A -> AndA ;
    UseAdv : Adv -> AdvP ;
    AdAdv : AdA -> Adv -> AdvP ;
}
