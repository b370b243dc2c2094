resource ResSwe = open Predef in {
  param
    Number = Sg | Pl ;
    Gender = Utr | Neutr ;
    Species = Indef | Def ;
    Agr = SgUtr | SgNeutr | Plural ;
    AForm = Strong Agr | Weak ;
    Case = Nominative | Acc | Poss Gender ;
    VForm = Infin | Pres | Past | Supin | Imper | InfinPass | PresPass | PretPass | SupinPass | PastPart AForm ;
    Order = Main | Inverted | Subordinate ;
    Bareness = Bare | Modified ;

  oper
    Word : Type = {s : Str} ;
    word : Str -> Word = \s -> {s = s} ;
    mark : Str -> Word = \s -> word (SOFT_BIND ++ s) ;

    Noun : Type = {s : Number => Species => Str ; g : Gender} ;
    noun : (bil, bilen, bilar, bilarna : Str) -> Noun = \bil, bilen, bilar, bilarna -> {
      s = table {Sg => table {Indef => bil ; Def => bilen} ; Pl => table {Indef => bilar ; Def => bilarna}} ;
      g = case bilen of {_ + "t" => Neutr ; _ => Utr}
    } ;
    nounAr : Str -> Noun = \bil -> noun bil (bil + "en") (bil + "ar") (bil + "arna") ;
    nounEr : Str -> Noun = \bild -> noun bild (bild + "en") (bild + "er") (bild + "erna") ;
    nounOr : Str -> Noun = \skola -> noun skola (skola + "n") (tk 1 skola + "or") (tk 1 skola + "orna") ;
    neuter : Str -> Noun = \hus -> noun hus (hus + "et") hus (hus + "en") ;

    pronoun : (jag, mig, min, mitt : Str) -> Agr -> {s : Case => Str ; a : Agr} = \jag, mig, min, mitt, a ->
      {s = table {Nominative => jag ; Acc => mig ; Poss Utr => min ; Poss Neutr => mitt} ; a = a} ;

    Adjective : Type = {s : AForm => Str} ;
    forms : (god, gott, goda : Str) -> Adjective = \god, gott, goda ->
      {s = table {Strong SgUtr => god ; Strong SgNeutr => gott ; _ => goda}} ;
    adjective : Str -> Adjective = \stor -> forms stor (stor + "t") (stor + "a") ;

    -- The definite article is a word of its own only before an adjective.
    Determiner : Type = {s : Bareness => Gender => Str ; n : Number ; species : Species ; adjectives : Species} ;
    determiner : (en, ett : Str) -> Number -> Species -> Determiner = \en, ett, n, adjectives ->
      {s = \\_ => table {Utr => en ; Neutr => ett} ; n = n ; species = Indef ; adjectives = adjectives} ;
    definite : (den, det : Str) -> Number -> Determiner = \den, det, n ->
      {s = table {Bare => \\_ => [] ; Modified => table {Utr => den ; Neutr => det}} ; n = n ; species = Def ; adjectives = Def} ;

    Verb : Type = {s : VForm => Str} ;
    irregular : (sjunga, sjunger, sjong, sjungit, sjung : Str) -> Adjective -> Verb =
      \sjunga, sjunger, sjong, sjungit, sjung, sjungen -> {
        s = table {
          Infin => sjunga ; Pres => sjunger ; Past => sjong ; Supin => sjungit ; Imper => sjung ;
          InfinPass => sjunga + "s" ; PresPass => sjung + "s" ; PretPass => sjong + "s" ; SupinPass => sjungit + "s" ;
          PastPart a => sjungen.s ! a
        }
      } ;
    verbAr : Str -> Verb = \tala ->
      irregular tala (tala + "r") (tala + "de") (tala + "t") tala (forms (tala + "d") (tala + "t") (tala + "de")) ;
    verbEr : (kop, kopte, kopt : Str) -> Verb = \kop, kopte, kopt ->
      irregular (kop + "a") (kop + "er") kopte kopt kop (forms (tk 1 kopte) kopt (tk 1 kopte + "a")) ;
    verbR : Str -> Verb = \bo -> irregular bo (bo + "r") (bo + "dde") (bo + "tt") bo (forms (bo + "dd") (bo + "tt") (bo + "dda")) ;
    strong : (sjung, sjong, sjungit : Str) -> Verb = \sjung, sjong, sjungit ->
      let stem : Str = tk 2 sjungit
      in irregular (sjung + "a") (sjung + "er") sjong sjungit sjung (forms (stem + "en") (stem + "et") (stem + "na")) ;
    vara : Verb = irregular "vara" "är" "var" "varit" "var" (adjective "varen") ;

    agreement : Gender -> Number -> Agr = \g, n -> case <g, n> of {<_, Pl> => Plural ; <Utr, Sg> => SgUtr ; <Neutr, Sg> => SgNeutr} ;
}
