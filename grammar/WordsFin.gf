concrete WordsFin of Words = open ResFin, Predef in {
  lincat
    N, A = Noun ;
    PN, Dem, Month, Predet, IP = Cases ;
    RP = Noun ;
    Pron = Cases ** {a : Agr} ;
    V, V2, V3, VP2, VS, VV, VA, V2V, VO, VB, VE = Verb ;
    Modal = Auxiliary ;
    Det = Cases ** {n : Number} ;
    Currency = Cases ;
    Prep = Adposition ;

  lin
    house_N = talo "talo" ; car_N = talo "auto" ; school_N = talo "koulu" ; book_N = kirja "kirja" ;
    dog_N = koira "koira" ; day_N = koira "päivä" ; hotel_N = peli "hotelli" ; person_N = ihminen "ihminen" ;
    question_N = kysymys "kysymys" ; problem_N = koira "ongelma" ; company_N = kysymys "yritys" ; game_N = peli "peli" ;
    plan_N = koira "suunnitelma" ; room_N = huone "huone" ; service_N = talo "palvelu" ; letter_N = huone "kirje" ;
    friend_N = koira "ystävä" ; picture_N = koira "kuva" ;
    anna_PN = plain "Anna" ; maria_PN = plain "Maria" ; peter_PN = plain "Petri" ;
    otto_PN = singular "Otto" "Oton" "Ottoa" "Ottoon" ; berg_PN = singular "Berg" "Bergin" "Bergiä" "Bergiin" ;
    oslo_PN = plain "Oslo" ; london_PN = singular "Lontoo" "Lontoon" "Lontoota" "Lontooseen" ;
    paris_PN = plain "Pariisi" ; china_PN = plain "Kiina" ;
    i_Pron = pronoun (singular "minä" "minun" "minua" "minuun") Sg P1 ;
    you_Pron = pronoun (singular "sinä" "sinun" "sinua" "sinuun") Sg P2 ;
    he_Pron, she_Pron = pronoun (singular "hän" "hänen" "häntä" "häneen") Sg P3 ;
    it_Pron = pronoun se Sg P3 ;
    we_Pron = pronoun (cases "me" "meidän" "meitä" "meihin" "mei") Pl P1 ;
    they_Pron = pronoun (cases "he" "heidän" "heitä" "heihin" "hei") Pl P3 ;
    this_Dem = tama ; that_Dem = singular "tuo" "tuon" "tuota" "tuohon" ;
    something_Dem = {s = \\c => (cases "jo" "jon" "jota" "johon" "jo").s ! c + "kin"} ;
    may_Month = singular "toukokuu" "toukokuun" "toukokuuta" "toukokuuhun" ;
    june_Month = singular "kesäkuu" "kesäkuun" "kesäkuuta" "kesäkuuhun" ;
    october_Month = singular "lokakuu" "lokakuun" "lokakuuta" "lokakuuhun" ;
    bad_A = talo "huono" ; nice_A = koira "mukava" ; big_A = talo "iso" ; red_A = ihminen "punainen" ;
    strange_A = ihminen "omituinen" ; ordinary_A = ihminen "tavallinen" ; wonderful_A = koira "ihana" ;
    old_A = kirja "vanha" ; happy_A = ihminen "onnellinen" ; slow_A = ihminen "verkkainen" ;

    live_V = puhua "asua" "asu" ; dance_V = puhua "tanssia" "tanssi" ; travel_V = ostaa "matkustaa" "matkust" ;
    sing_V = irregular "laulaa" "laulan" "laulaa" "lauloin" "lauloi" "laulanut" "lauletaan" "laulettiin" ;
    speak_V = puhua "puhua" "puhu" ; sit_V = puhua "istua" "istu" ;
    love_V2 = ostaa "rakastaa" "rakast" ; open_V2 = avata "avata" ; paint_V2 = avata "maalata" ;
    expect_V2 = ostaa "odottaa" "odot" ; use_V2 = ostaa "käyttää" "käyt" ; follow_V2 = avata "seurata" ; buy_V2 = ostaa "ostaa" "ost" ;
    find_V2 = irregular "löytää" "löydän" "löytää" "löysin" "löysi" "löytänyt" "löydetään" "löydettiin" ;
    send_V3 = ostaa "lähettää" "lähet" ; show_V3 = ostaa "näyttää" "näyt" ;
    put_VP2 = ostaa "nostaa" "nost" ; throw_VP2 = ostaa "heittää" "heit" ;
    say_VS = puhua "sanoa" "sano" ; believe_VS = puhua "uskoa" "usko" ; hope_VS = puhua "toivoa" "toivo" ;
    want_VV = puhua "tahtoa" "tahdo" ; try_VV = ostaa "yrittää" "yrit" ; plan_VV = puhua "aikoa" "aio" ;
    seem_VA = ostaa "vaikuttaa" "vaikut" ; sound_VA = ostaa "kuulostaa" "kuulost" ;
    tell_V2V = puhua "neuvoa" "neuvo" ;
    allow_V2V = irregular "antaa" "annan" "antaa" "annoin" "antoi" "antanut" "annetaan" "annettiin" ;
    like_VO = ostaa "pitää" "pid" ; enjoy_VO = puhua "nauttia" "nauti" ; start_VB =
      irregular "alkaa" "alan" "alkaa" "aloin" "alkoi" "alkanut" "aletaan" "alettiin" ;
    exist_VE = olla ;
    can_Modal = auxiliary "voi" "voi" "voidaan" "voida" ;
    must_Modal = auxiliary "joutuisi" "joutuisi" "jouduttaisiin" "jouduttaisi" ;
    will_Modal = auxiliary "aikoisi" "aikoisi" "aiotaan" "aiota" ;
    would_Modal = auxiliary "voisi" "voisi" "voitaisiin" "voitaisi" ;
    out_Particle = word "ulos" ; away_Particle = word "pois" ;

    here_Adv = word "täällä" ; there_Adv = word "siellä" ; now_Adv = word "nyt" ; today_Adv = word "tänään" ;
    again_Adv = word "taas" ; well_Adv = word "hyvin" ; quickly_Adv = word "nopeasti" ;
    very_AdA = word "erittäin" ; quite_AdA = word "melko" ; too_AdA = word "liian" ;
    always_AdV = word "aina" ; often_AdV = word "usein" ; also_AdV = word "myös" ; really_AdV = word "todella" ;
    only_Focus = word "vain" ; even_Focus = word "jopa" ; also_Focus = word "myös" ;
    theSg_Det, a_Det = determiner (fixed []) Sg ; thePl_Det = determiner (fixed []) Pl ;
    this_Det = determiner tama Sg ; these_Det = determiner (cases "nämä" "näiden" "näitä" "näihin" "näi") Pl ;
    every_Det = determiner {s = (ihminen "jokainen").s ! Sg} Sg ;
    some_Det = determiner (cases "muutamat" "muutamien" "muutamia" "muutamiin" "muutami") Pl ;
    all_Predet = cases "kaikki" "kaikkien" "kaikkia" "kaikkiin" "kaiki" ;
    -- Digits need no inflection.
    two_Numeral = word "2" ; three_Numeral = word "3" ; ten_Numeral = word "10" ;
    n25_Numeral = word "25" ; n100_Numeral = word "100" ;
    dollar_Currency = plain "dollari" ; euro_Currency = plain "euro" ;
    in_Prep = adposition [] [] Iness ; on_Prep = adposition [] [] Adess ; to_Prep = adposition [] [] Illat ;
    for_Prep = adposition [] [] Allat ; from_Prep = adposition [] [] Ablat ; about_Prep = adposition [] [] Elat ;
    with_Prep = adposition [] "kanssa" Gen ; after_Prep = adposition [] "jälkeen" Gen ;
    without_Prep = adposition "ilman" [] Part ;
    if_Subjunction = word "jos" ; because_Subjunction = word "koska" ;
    although_Subjunction = word "vaikka" ; while_Subjunction = word "kun" ;
    and_Conj = word "ja" ; or_Conj = word "tai" ; but_Conj = word "mutta" ;
    yes_Interj = word "joo" ; hello_Interj = word "hei" ; well_Interj = word "no" ;
    who_IP = singular "kuka" "kenen" "ketä" "keneen" ; what_IP = cases "mikä" "minkä" "mitä" "mihin" "mi" ;
    when_IAdv = word "milloin" ; where_IAdv = word "missä" ; why_IAdv = word "miksi" ; how_IAdv = word "miten" ;
    that_RP = {s = table {
      Sg => (cases "joka" "jonka" "jota" "johon" "jo").s ; Pl => (cases "jotka" "joiden" "joita" "joihin" "joi").s
    }} ;

    period_Stop = mark "." ; exclamation_Stop = mark "!" ; dots_Stop = mark "..." ; questionMark = mark "?" ;
    comma, comma_Pause = mark "," ; dash_Pause = word "–" ; colon_Pause = mark ":" ;
    openBracket = word ("(" ++ SOFT_BIND) ; closeBracket = mark ")" ; quote = word "”" ;
    hyphen = word (BIND ++ "-" ++ BIND) ;
}
