resource ResEng = open Predef in {
  param
    Number = Sg | Pl ;
    Agr = Sg1 | Sg3 | Other ;
    Case = Nom | Acc | Poss ;
    VForm = Infin | PresSgP3 | Pres | PresSgP1 | Past | PastPl | PastPart | PresPart ;
    Order = Direct | Inverted ;

  oper
    Word : Type = {s : Str} ;
    word : Str -> Word = \s -> {s = s} ;
    mark : Str -> Word = \s -> word (SOFT_BIND ++ s) ;

    Noun : Type = {s : Number => Str} ;
    noun : Str -> Noun = \house -> {s = table {Sg => house ; Pl => withS house}} ;
    pronoun : (i, me, my : Str) -> Agr -> {s : Case => Str ; a : Agr} = \i, me, my, a ->
      {s = table {Nom => i ; Acc => me ; Poss => my} ; a = a} ;
    determiner : Str -> Number -> {s : Str ; n : Number} = \s, n -> {s = s ; n = n} ;

    Verb : Type = {s : VForm => Str} ;
    irregular : (sing, sang, sung, singing : Str) -> Verb = \sing, sang, sung, singing -> {
      s = table {PresSgP3 => withS sing ; Past | PastPl => sang ; PastPart => sung ; PresPart => singing ; _ => sing}
    } ;
    verb : Str -> Verb = \live ->
      let stem : Str = case live of {liv + "e" => liv ; _ => live}
      in irregular live (stem + "ed") (stem + "ed") (stem + "ing") ;
    be : VForm => Str = table {
      Infin => "be" ; PresSgP3 => "is" ; Pres => "are" ; PresSgP1 => "am" ;
      Past => "was" ; PastPl => "were" ; PastPart => "been" ; PresPart => "being"
    } ;

    withS : Str -> Str = \w -> case w of {
      _ + ("a" | "e" | "o" | "u") + "y" => w + "s" ;
      compan + "y" => compan + "ies" ;
      _ => w + "s"
    } ;
    present : Agr -> VForm = \a -> case a of {Sg1 => PresSgP1 ; Sg3 => PresSgP3 ; Other => Pres} ;
    past : Agr -> VForm = \a -> case a of {Other => PastPl ; _ => Past} ;
    third : Number -> Agr = \n -> case n of {Sg => Sg3 ; Pl => Other} ;
}
