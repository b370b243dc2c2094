concrete WordsEng of Words = open ResEng, Predef in {
  lincat
    N = Noun ;
    Pron = {s : Case => Str ; a : Agr} ;
    V, V2, V3, VP2, VS, VV, VA, V2V, VO, VB, VE = Verb ;
    Det = {s : Str ; n : Number} ;

  lin
    house_N = noun "house" ; car_N = noun "car" ; school_N = noun "school" ; book_N = noun "book" ;
    dog_N = noun "dog" ; day_N = noun "day" ; hotel_N = noun "hotel" ; person_N = noun "person" ;
    question_N = noun "question" ; problem_N = noun "problem" ; company_N = noun "company" ; game_N = noun "game" ;
    plan_N = noun "plan" ; room_N = noun "room" ; service_N = noun "service" ; letter_N = noun "letter" ;
    friend_N = noun "friend" ; picture_N = noun "picture" ;
    anna_PN = word "Anna" ; maria_PN = word "Maria" ; peter_PN = word "Peter" ; otto_PN = word "Otto" ;
    berg_PN = word "Berg" ; oslo_PN = word "Oslo" ; london_PN = word "London" ; paris_PN = word "Paris" ;
    china_PN = word "China" ;
    i_Pron = pronoun "I" "me" "my" Sg1 ; you_Pron = pronoun "you" "you" "your" Other ;
    he_Pron = pronoun "he" "him" "his" Sg3 ; she_Pron = pronoun "she" "her" "her" Sg3 ;
    it_Pron = pronoun "it" "it" "its" Sg3 ; we_Pron = pronoun "we" "us" "our" Other ;
    they_Pron = pronoun "they" "them" "their" Other ;
    this_Dem = word "this" ; that_Dem = word "that" ; something_Dem = word "something" ;
    may_Month = word "May" ; june_Month = word "June" ; october_Month = word "October" ;
    bad_A = word "bad" ; nice_A = word "nice" ; big_A = word "big" ; red_A = word "red" ; strange_A = word "strange" ;
    ordinary_A = word "ordinary" ; wonderful_A = word "wonderful" ; old_A = word "old" ; happy_A = word "happy" ;
    slow_A = word "slow" ;

    live_V = verb "live" ; dance_V = verb "dance" ; travel_V = verb "travel" ;
    sing_V = irregular "sing" "sang" "sung" "singing" ; speak_V = irregular "speak" "spoke" "spoken" "speaking" ;
    sit_V = irregular "sit" "sat" "sat" "sitting" ;
    love_V2 = verb "love" ; open_V2 = verb "open" ; paint_V2 = verb "paint" ; expect_V2 = verb "expect" ;
    use_V2 = verb "use" ; follow_V2 = verb "follow" ;
    buy_V2 = irregular "buy" "bought" "bought" "buying" ; find_V2 = irregular "find" "found" "found" "finding" ;
    send_V3 = irregular "send" "sent" "sent" "sending" ; show_V3 = irregular "show" "showed" "shown" "showing" ;
    put_VP2 = irregular "put" "put" "put" "putting" ; throw_VP2 = irregular "throw" "threw" "thrown" "throwing" ;
    say_VS = irregular "say" "said" "said" "saying" ; believe_VS = verb "believe" ; hope_VS = verb "hope" ;
    want_VV = verb "want" ; try_VV = irregular "try" "tried" "tried" "trying" ;
    plan_VV = irregular "plan" "planned" "planned" "planning" ;
    seem_VA = verb "seem" ; sound_VA = verb "sound" ;
    tell_V2V = irregular "tell" "told" "told" "telling" ; allow_V2V = verb "allow" ;
    like_VO = verb "like" ; enjoy_VO = verb "enjoy" ; start_VB = verb "start" ;
    exist_VE = {s = be} ;
    can_Modal = word "can" ; must_Modal = word "must" ; will_Modal = word "will" ; would_Modal = word "would" ;
    out_Particle = word "out" ; away_Particle = word "off" ;

    here_Adv = word "here" ; there_Adv = word "there" ; now_Adv = word "now" ; today_Adv = word "today" ;
    again_Adv = word "again" ; well_Adv = word "well" ; quickly_Adv = word "quickly" ;
    very_AdA = word "very" ; quite_AdA = word "quite" ; too_AdA = word "too" ;
    always_AdV = word "always" ; often_AdV = word "often" ; also_AdV = word "also" ; really_AdV = word "really" ;
    only_Focus = word "only" ; even_Focus = word "even" ; also_Focus = word "also" ;
    theSg_Det = determiner "the" Sg ; thePl_Det = determiner "the" Pl ;
    a_Det = determiner (pre {"a" | "e" | "i" | "o" | "A" | "O" => "an" ; _ => "a"}) Sg ;
    this_Det = determiner "this" Sg ; these_Det = determiner "these" Pl ;
    every_Det = determiner "every" Sg ; some_Det = determiner "some" Pl ;
    all_Predet = word "all" ;
    two_Numeral = word "two" ; three_Numeral = word "three" ; ten_Numeral = word "ten" ;
    n25_Numeral = word "25" ; n100_Numeral = word "100" ;
    dollar_Currency = word "$" ; euro_Currency = word "€" ;
    in_Prep = word "in" ; on_Prep = word "on" ; to_Prep = word "to" ; for_Prep = word "for" ; from_Prep = word "from" ;
    about_Prep = word "about" ; with_Prep = word "with" ; after_Prep = word "after" ; without_Prep = word "without" ;
    if_Subjunction = word "if" ; because_Subjunction = word "because" ;
    although_Subjunction = word "although" ; while_Subjunction = word "while" ;
    and_Conj = word "and" ; or_Conj = word "or" ; but_Conj = word "but" ;
    yes_Interj = word "yes" ; hello_Interj = word "hello" ; well_Interj = word "well" ;
    who_IP = word "who" ; what_IP = word "what" ;
    when_IAdv = word "when" ; where_IAdv = word "where" ; why_IAdv = word "why" ; how_IAdv = word "how" ;
    that_RP = word "that" ;

    period_Stop = mark "." ; exclamation_Stop = mark "!" ; dots_Stop = mark "..." ; questionMark = mark "?" ;
    comma, comma_Pause = mark "," ; dash_Pause = word "-" ; colon_Pause = mark ":" ;
    openBracket = word ("(" ++ SOFT_BIND) ; closeBracket = mark ")" ; quote = word "\"" ;
    hyphen = mark ("-" ++ SOFT_BIND) ;
}
