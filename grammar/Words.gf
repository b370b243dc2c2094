-- A small lexicon. A delexicalized parser sees only the tags, so a few words of each kind are enough.
abstract Words = {
  cat
    N ; PN ; Pron ; Dem ; Month ; A ;
    V ; V2 ; V3 ;         -- with no object, one, and two
    VP2 ;                 -- with an object and a particle: "switch on"
    VS ; VV ; VA ; V2V ;  -- with a clause, an infinitive, an adjective, and an object with an infinitive
    VO ;                  -- with an object, to which Finnish gives a local case
    VB ;                  -- with a verb that has no "to"
    VE ;                  -- of existence
    Modal ; Particle ;
    Adv ;                 -- of place, time or manner
    AdA ; AdV ; Focus ;   -- before an adjective, beside the finite verb, and before a noun phrase
    Det ; Predet ; Numeral ; Currency ;
    Prep ; Subjunction ; Conj ; Interj ;
    IP ; IAdv ; RP ;
    Stop ; QuestionMark ; Comma ; Pause ; Open ; Close ; Quote ; Hyphen ;

  fun
    house_N, car_N, school_N, book_N, dog_N, day_N, hotel_N, person_N, question_N, problem_N,
    company_N, game_N, plan_N, room_N, service_N, letter_N, friend_N, picture_N : N ;
    anna_PN, maria_PN, peter_PN, otto_PN, berg_PN, oslo_PN, london_PN, paris_PN, china_PN : PN ;
    i_Pron, you_Pron, he_Pron, she_Pron, it_Pron, we_Pron, they_Pron : Pron ;
    this_Dem, that_Dem, something_Dem : Dem ;
    may_Month, june_Month, october_Month : Month ;
    bad_A, nice_A, big_A, red_A, strange_A, ordinary_A, wonderful_A, old_A, happy_A, slow_A : A ;

    live_V, sing_V, speak_V, dance_V, travel_V, sit_V : V ;
    buy_V2, love_V2, open_V2, paint_V2, expect_V2, use_V2, follow_V2, find_V2 : V2 ;
    send_V3, show_V3 : V3 ;
    put_VP2, throw_VP2 : VP2 ;
    say_VS, believe_VS, hope_VS : VS ;
    want_VV, try_VV, plan_VV : VV ;
    seem_VA, sound_VA : VA ;
    tell_V2V, allow_V2V : V2V ;
    like_VO, enjoy_VO : VO ;
    start_VB : VB ;
    exist_VE : VE ;
    can_Modal, must_Modal, will_Modal, would_Modal : Modal ;
    out_Particle, away_Particle : Particle ;

    here_Adv, there_Adv, now_Adv, today_Adv, again_Adv, well_Adv, quickly_Adv : Adv ;
    very_AdA, quite_AdA, too_AdA : AdA ;
    always_AdV, often_AdV, also_AdV, really_AdV : AdV ;
    only_Focus, even_Focus, also_Focus : Focus ;
    theSg_Det, thePl_Det, a_Det, this_Det, these_Det, every_Det, some_Det : Det ;
    all_Predet : Predet ;
    two_Numeral, three_Numeral, ten_Numeral, n25_Numeral, n100_Numeral : Numeral ;
    dollar_Currency, euro_Currency : Currency ;
    in_Prep, on_Prep, to_Prep, for_Prep, from_Prep, about_Prep, with_Prep, after_Prep, without_Prep : Prep ;
    if_Subjunction, because_Subjunction, although_Subjunction, while_Subjunction : Subjunction ;
    and_Conj, or_Conj, but_Conj : Conj ;
    yes_Interj, hello_Interj, well_Interj : Interj ;
    who_IP, what_IP : IP ;
    when_IAdv, where_IAdv, why_IAdv, how_IAdv : IAdv ;
    that_RP : RP ;

    period_Stop, exclamation_Stop, dots_Stop : Stop ;
    questionMark : QuestionMark ;
    comma : Comma ;
    comma_Pause, dash_Pause, colon_Pause : Pause ;
    openBracket : Open ;
    closeBracket : Close ;
    quote : Quote ;
    hyphen : Hyphen ;
}
