resource ResFin = open Predef in {
  param
    Number = Sg | Pl ;
    Person = P1 | P2 | P3 ;
    Agr = Ag Number Person ;
    Case = Nom | Gen | Part | Illat | Iness | Elat | Adess | Ablat | Allat ;
    VForm =
      Infin | Presn Agr | Impf Agr | PresnConneg | PastPart Number | PresPart Number Case | MannerInfin
      | PassPresn | PassImpf | PassPresnConneg | PassPastPart | PassPresPart Number Case ;

  oper
    Word : Type = {s : Str} ;
    word : Str -> Word = \s -> {s = s} ;
    mark : Str -> Word = \s -> word (SOFT_BIND ++ s) ;

    -- Endings have "a" after back vowels, and "ä" otherwise.
    harmony : Str -> Str = \w -> case w of {_ + ("a" | "o" | "u" | "A" | "O") + _ => "a" ; _ => "ä"} ;
    local : Str -> Str -> Case -> Str = \stem, a, c -> stem + case c of {
      Iness => "ss" + a ; Elat => "st" + a ; Adess => "ll" + a ; Ablat => "lt" + a ; _ => "lle"
    } ;
    Cases : Type = {s : Case => Str} ;
    cases : (talo, talon, taloa, taloon, stem : Str) -> Cases = \talo, talon, taloa, taloon, stem ->
      {s = table {Nom => talo ; Gen => talon ; Part => taloa ; Illat => taloon ; c => local stem (dp 1 taloa) c}} ;
    singular : (talo, talon, taloa, taloon : Str) -> Cases = \talo, talon, taloa, taloon ->
      cases talo talon taloa taloon (tk 1 talon) ;
    plain : Str -> Cases = \talo -> singular talo (talo + "n") (talo + harmony talo) (talo + dp 1 talo + "n") ;

    Noun : Type = {s : Number => Case => Str} ;
    noun : Cases -> (talojen, taloja, taloihin, taloi : Str) -> Noun = \talo, talojen, taloja, taloihin, taloi ->
      {s = table {Sg => talo.s ; Pl => (cases (tk 1 (talo.s ! Gen) + "t") talojen taloja taloihin taloi).s}} ;
    -- The declensions are named for a word that follows each.
    talo : Str -> Noun = \w -> noun (plain w) (w + "jen") (w + "j" + harmony w) (w + "ihin") (w + "i") ;
    kirja : Str -> Noun = \w -> let o = tk 1 w + "o" in noun (plain w) (o + "jen") (o + "ja") (o + "ihin") (o + "i") ;
    koira : Str -> Noun = \w -> let i = tk 1 w + "i" in noun (plain w) (i + "en") (i + dp 1 w) (i + "in") i ;
    peli : Str -> Noun = \w -> let e = tk 1 w + "e" in noun (plain w) (w + "en") (e + "j" + harmony w) (e + "ihin") (e + "i") ;
    ihminen : Str -> Noun = \w -> let {s = tk 3 w + "s" ; a = harmony w} in
      noun (singular w (s + "en") (s + "t" + a) (s + "een")) (s + "ten") (s + "i" + a) (s + "iin") (s + "i") ;
    huone : Str -> Noun = \w -> let a = harmony w in
      noun (singular w (w + "en") (w + "tt" + a) (w + "eseen")) (w + "iden") (w + "it" + a) (w + "isiin") (w + "i") ;
    kysymys : Str -> Noun = \w -> let {ks = tk 1 w + "ks" ; a = harmony w} in
      noun (singular w (ks + "en") (w + "t" + a) (ks + "een")) (w + "ten") (ks + "i" + a) (ks + "iin") (ks + "i") ;

    pronoun : Cases -> Number -> Person -> Cases ** {a : Agr} = \w, n, p -> {s = w.s ; a = Ag n p} ;
    determiner : Cases -> Number -> Cases ** {n : Number} = \w, n -> {s = w.s ; n = n} ;
    fixed : Str -> Cases = \w -> {s = \\_ => w} ;
    se : Cases = {s = table {
      Nom => "se" ; Gen => "sen" ; Part => "sitä" ; Illat => "siihen" ; Iness => "siinä" ; Elat => "siitä" ; c => local "si" "ä" c
    }} ;
    tama : Cases = cases "tämä" "tämän" "tätä" "tähän" "tä" ;

    -- Most of what other languages say with a preposition is a case.
    Adposition : Type = {before, after : Str ; c : Case} ;
    adposition : (before, after : Str) -> Case -> Adposition = \before, after, c -> {before = before ; after = after ; c = c} ;

    -- `ko` makes a question of it.
    Verb : Type = {s : VForm => Str ; ko : Str} ;
    persons : (weak, third, strong : Str) -> Agr => Str = \weak, third, strong -> table {
      Ag Sg P1 => weak + "n" ; Ag Sg P2 => weak + "t" ; Ag Sg P3 => third ;
      Ag Pl P1 => weak + "mme" ; Ag Pl P2 => weak + "tte" ; Ag Pl P3 => strong + "v" + harmony strong + "t"
    } ;
    irregular : (ostaa, ostan, han_ostaa, ostin, osti, ostanut, ostetaan, ostettiin : Str) -> Verb =
      \ostaa, ostan, han_ostaa, ostin, osti, ostanut, ostetaan, ostettiin ->
      let {a = harmony ostaa ; ostett = tk 3 ostettiin ; ostettava = koira (ostett + a + "v" + a)} in {
        s = table {
          Infin => ostaa ;
          Presn agr => persons (tk 1 ostan) han_ostaa (tk 1 han_ostaa) ! agr ;
          Impf agr => persons (tk 1 ostin) osti osti ! agr ;
          PresnConneg => tk 1 ostan ;
          PastPart Sg => ostanut ;
          PastPart Pl => tk 2 ostanut + "eet" ;
          PresPart n c => (koira (tk 1 han_ostaa + "v" + a)).s ! n ! c ;
          MannerInfin => tk 1 han_ostaa + "m" + a + "ll" + a ;
          PassPresn => ostetaan ;
          PassImpf => ostettiin ;
          PassPresnConneg => tk 2 ostetaan ;
          PassPastPart => ostett + case a of {"a" => "u" ; _ => "y"} ;
          PassPresPart n c => ostettava.s ! n ! c
        } ;
        ko = case a of {"a" => "ko" ; _ => "kö"}
      } ;
    -- So are the conjugations. The second string is the stem with its consonants weakened.
    puhua : Str -> Str -> Verb = \w, weak -> let {stem = tk 1 w ; a = dp 1 w} in
      irregular w (weak + "n") (stem + dp 1 stem) (weak + "in") (stem + "i") (stem + "nut") (weak + "taan") (weak + "ttiin") ;
    ostaa : Str -> Str -> Verb = \w, weak -> let {stem = tk 2 w ; a = dp 1 w} in
      irregular w (weak + a + "n") w (weak + "in") (stem + "i") (stem + a + case a of {"a" => "nut" ; _ => "nyt"})
        (weak + "et" + a + a + "n") (weak + "ettiin") ;
    avata : Str -> Verb = \w -> let stem = tk 2 w in
      irregular w (stem + "an") (stem + "a") (stem + "sin") (stem + "si") (stem + "nnut") (w + "an") (stem + "ttiin") ;
    olla : Verb = {ko = "ko" ; s = table {
      Presn (Ag Sg P3) => "on" ; Presn (Ag Pl P3) => "ovat" ;
      f => (irregular "olla" "olen" "olee" "olin" "oli" "ollut" "ollaan" "oltiin").s ! f
    }} ;
    ei : Agr => Str = table {Ag Pl P3 => "eivät" ; a => persons "e" "ei" "ei" ! a} ;

    -- A modal verb, with what follows the negation and what goes with a passive.
    Auxiliary : Type = {s : Agr => Str ; negated, passive, negatedPassive : Str} ;
    auxiliary : (voi, han_voi, voidaan, voida : Str) -> Auxiliary = \voi, han_voi, voidaan, voida ->
      {s = persons voi han_voi voi ; negated = voi ; passive = voidaan ; negatedPassive = voida} ;

    numberOf : Agr -> Number = \a -> case a of {Ag n _ => n} ;
}
