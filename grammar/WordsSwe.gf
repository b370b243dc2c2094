concrete WordsSwe of Words = open ResSwe, Predef in {
  lincat
    N = Noun ;
    Pron = {s : Case => Str ; a : Agr} ;
    A = Adjective ;
    V, V2, V3, VP2, VS, VV, VA, V2V, VO, VB = Verb ;
    Det = Determiner ;

  lin
    house_N = neuter "hus" ; car_N = nounAr "bil" ; school_N = nounOr "skola" ;
    book_N = noun "bok" "boken" "böcker" "böckerna" ; dog_N = nounAr "hund" ; day_N = nounAr "dag" ;
    hotel_N = neuter "hotell" ; person_N = nounOr "människa" ; question_N = nounOr "fråga" ; problem_N = neuter "problem" ;
    company_N = neuter "företag" ; game_N = neuter "spel" ; plan_N = nounEr "plan" ;
    room_N = noun "rum" "rummet" "rum" "rummen" ; service_N = nounEr "tjänst" ; letter_N = neuter "brev" ;
    friend_N = noun "vän" "vännen" "vänner" "vännerna" ; picture_N = nounEr "bild" ;
    anna_PN = word "Anna" ; maria_PN = word "Maria" ; peter_PN = word "Peter" ; otto_PN = word "Otto" ;
    berg_PN = word "Berg" ; oslo_PN = word "Oslo" ; london_PN = word "London" ; paris_PN = word "Paris" ;
    china_PN = word "Kina" ;
    i_Pron = pronoun "jag" "mig" "min" "mitt" SgUtr ; you_Pron = pronoun "du" "dig" "din" "ditt" SgUtr ;
    he_Pron = pronoun "han" "honom" "hans" "hans" SgUtr ; she_Pron = pronoun "hon" "henne" "hennes" "hennes" SgUtr ;
    it_Pron = pronoun "det" "det" "dess" "dess" SgNeutr ; we_Pron = pronoun "vi" "oss" "vår" "vårt" Plural ;
    they_Pron = pronoun "de" "dem" "deras" "deras" Plural ;
    this_Dem = word "detta" ; that_Dem = word "det" ; something_Dem = word "något" ;
    may_Month = word "maj" ; june_Month = word "juni" ; october_Month = word "oktober" ;
    bad_A = adjective "dålig" ; nice_A = adjective "trevlig" ; big_A = adjective "stor" ; red_A = forms "röd" "rött" "röda" ;
    strange_A = adjective "konstig" ; ordinary_A = adjective "vanlig" ; wonderful_A = adjective "underbar" ;
    old_A = forms "gammal" "gammalt" "gamla" ; happy_A = adjective "lycklig" ; slow_A = forms "långsam" "långsamt" "långsamma" ;

    live_V = verbR "bo" ; dance_V = verbAr "dansa" ; travel_V = verbEr "res" "reste" "rest" ;
    sing_V = strong "sjung" "sjöng" "sjungit" ; speak_V = verbAr "tala" ; sit_V = strong "sitt" "satt" "suttit" ;
    love_V2 = verbAr "älska" ; open_V2 = verbAr "öppna" ; paint_V2 = verbAr "måla" ;
    expect_V2 = verbAr "vänta" ; use_V2 = verbEr "använd" "använde" "använt" ;
    follow_V2 = verbEr "följ" "följde" "följt" ; buy_V2 = verbEr "köp" "köpte" "köpt" ; find_V2 = verbAr "hitta" ;
    send_V3 = verbAr "skicka" ; show_V3 = verbAr "visa" ;
    put_VP2 = verbEr "ställ" "ställde" "ställt" ; throw_VP2 = verbAr "kasta" ;
    say_VS = verbEr "säg" "sade" "sagt" ; believe_VS = verbR "tro" ; hope_VS = verbAr "önska" ;
    want_VV = verbAr "önska" ; try_VV = verbEr "försök" "försökte" "försökt" ; plan_VV = verbAr "planera" ;
    seem_VA = verbAr "verka" ; sound_VA = strong "låt" "lät" "låtit" ;
    tell_V2V = verbAr "beordra" ; allow_V2V = strong "tillåt" "tillät" "tillåtit" ;
    like_VO = verbAr "gilla" ; enjoy_VO = verbAr "uppskatta" ; start_VB = verbAr "börja" ;
    exist_VE = word "finns" ;
    can_Modal = word "kan" ; must_Modal = word "måste" ; will_Modal = word "ska" ; would_Modal = word "skulle" ;
    out_Particle = word "ut" ; away_Particle = word "bort" ;

    here_Adv = word "här" ; there_Adv = word "där" ; now_Adv = word "nu" ; today_Adv = word "idag" ;
    again_Adv = word "igen" ; well_Adv = word "väl" ; quickly_Adv = word "snabbt" ;
    very_AdA = word "mycket" ; quite_AdA = word "ganska" ; too_AdA = word "för" ;
    always_AdV = word "alltid" ; often_AdV = word "ofta" ; also_AdV = word "också" ; really_AdV = word "verkligen" ;
    only_Focus = word "bara" ; even_Focus = word "även" ; also_Focus = word "också" ;
    theSg_Det = definite "den" "det" Sg ; thePl_Det = definite "de" "de" Pl ; a_Det = determiner "en" "ett" Sg Indef ;
    this_Det = determiner "denna" "detta" Sg Def ; these_Det = determiner "dessa" "dessa" Pl Def ;
    every_Det = determiner "varje" "varje" Sg Indef ; some_Det = determiner "några" "några" Pl Indef ;
    all_Predet = word "alla" ;
    two_Numeral = word "två" ; three_Numeral = word "tre" ; ten_Numeral = word "tio" ;
    n25_Numeral = word "25" ; n100_Numeral = word "100" ;
    dollar_Currency = word "dollar" ; euro_Currency = word "euro" ;
    in_Prep = word "i" ; on_Prep = word "på" ; to_Prep = word "till" ; for_Prep = word "för" ; from_Prep = word "från" ;
    about_Prep = word "om" ; with_Prep = word "med" ; after_Prep = word "efter" ; without_Prep = word "utan" ;
    if_Subjunction = word "om" ; because_Subjunction = word "eftersom" ;
    although_Subjunction = word "fastän" ; while_Subjunction = word "medan" ;
    and_Conj = word "och" ; or_Conj = word "eller" ; but_Conj = word "men" ;
    yes_Interj = word "ja" ; hello_Interj = word "hej" ; well_Interj = word "nåväl" ;
    who_IP = word "vem" ; what_IP = word "vad" ;
    when_IAdv = word "när" ; where_IAdv = word "var" ; why_IAdv = word "varför" ; how_IAdv = word "hur" ;
    that_RP = word "som" ;

    period_Stop = mark "." ; exclamation_Stop = mark "!" ; dots_Stop = mark "..." ; questionMark = mark "?" ;
    comma, comma_Pause = mark "," ; dash_Pause = word "–" ; colon_Pause = mark ":" ;
    openBracket = word ("(" ++ SOFT_BIND) ; closeBracket = mark ")" ; quote = word "”" ;
    hyphen = word (BIND ++ "-" ++ BIND) ;
}
