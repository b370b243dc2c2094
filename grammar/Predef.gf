-- Declares those of the compiler's built-ins that we use, so that GF needs no library for this grammar.
resource Predef = {
  oper
    Int : Type = variants {} ;
    -- A string without its last so many characters, and those characters alone.
    tk, dp : Int -> Str -> Str = variants {} ;
    BIND, SOFT_BIND, SOFT_SPACE, CAPIT, ALL_CAPIT, nonExist : Str = variants {} ;
}
