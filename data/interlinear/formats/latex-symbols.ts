/** The commands of LaTeX that stand for letters and marks, and those that print nothing. */

function tableOf(pairs: string): Map<string, string> {
  return new Map(
    pairs
      .trim()
      .split(/\s+/)
      .map((pair) => pair.split(/:(.*)/).slice(0, 2) as [string, string]),
  );
}

/** The combining mark of each accent. */
export const ACCENTS = tableOf(`
  ':\u0301 \`:\u0300 ^:\u0302 ":\u0308 ~:\u0303 =:\u0304 .:\u0307 u:\u0306 v:\u030c H:\u030b c:\u0327 d:\u0323 b:\u0331
  r:\u030a k:\u0328 textpolhook:\u0328 textsubdot:\u0323 textsubbar:\u0331 textsubtilde:\u0330 textsubring:\u0325
  textsyllabic:\u0329 textsubarch:\u032f textsubbridge:\u032a`);

/** The letters of LaTeX and of the package tipa, and common marks. */
export const SYMBOLS = tableOf(`
  i:ı j:ȷ o:ø O:Ø l:ł L:Ł ae:æ AE:Æ oe:œ OE:Œ aa:å AA:Å ss:ß ng:ŋ NG:Ŋ dh:ð DH:Ð th:þ TH:Þ dj:đ DJ:Đ
  textschwa:ə textepsilon:ɛ textopeno:ɔ textbari:ɨ textbaru:ʉ textupsilon:ʊ textsci:ɪ textturnv:ʌ textturnm:ɯ
  textscripta:ɑ textturna:ɐ textglotstop:ʔ textrevglotstop:ʕ textesh:ʃ textyogh:ʒ textteshlig:ʧ textdyoghlig:ʤ
  textltailn:ɲ textgamma:ɣ textbeta:β texttheta:θ textchi:χ textphi:ɸ textbeltl:ɬ textfishhookr:ɾ textinvscr:ʁ
  textcrh:ħ texthtb:ɓ texthtd:ɗ textrtaild:ɖ textrtailt:ʈ textrtailn:ɳ textrtails:ʂ textrtailz:ʐ textctc:ɕ
  textlengthmark:ː textprimstress:ˈ textscriptg:ɡ alpha:α beta:β gamma:γ delta:δ epsilon:ɛ theta:θ lambda:λ phi:φ chi:χ
  ldots:… dots:… textellipsis:… emptyset:∅ zero:∅ Zero:∅ varnothing:∅ textbar:| textbackslash:\\ backslash:\\ textasciitilde:~ sim:~
  Tilde:~ textless:< textgreater:> langle:< rangle:> textendash:– textemdash:— textquotesingle:' textquotedbl:"
  textquoteleft:‘ textquoteright:’ lq:‘ rq:’ textquotedblleft:“ textquotedblright:” glqq:„ grqq:“ guillemotleft:«
  guillemotright:» textquestiondown:¿ textexclamdown:¡ textunderscore:_ slash:/ rightarrow:> to:> ob:[ cb:] op:( cp:)
  &:& %:% #:# _:_ $:$`);

/** The letters that ASCII stands for in the argument of \\textipa. */
export const TIPA = tableOf(`
  @:ə A:ɑ B:β C:ɕ D:ð E:ɛ F:ɸ G:ɣ H:ɦ I:ɪ J:ʝ K:ʁ L:ʎ M:ɱ N:ŋ O:ɔ P:ʔ Q:ʕ R:ɾ S:ʃ T:θ U:ʊ V:ʋ W:ɯ X:χ Y:ʏ Z:ʒ
  0:ʉ 1:ɨ 2:ʌ 3:ɜ 4:ɥ 5:ɐ 6:ɒ 7:ɤ 8:ɵ 9:ɘ ":ˈ`).set(":", "ː");

/** Matches the commands that print their argument in small capitals, or all that follows them in their group. */
export const SMALL_CAPITALS = {
  command: /^(?!textsci$)(\w*sc|gloss|gl|lpzg|uppercase|MakeUppercase|\w*SmallCaps)$/,
  declaration: /^(sc|scshape)$/,
};

/** Matches the commands that only choose a font or a position. */
export const DECLARATION =
  /^(text(up|it|bf|rm|sf|tt)|emph|bf|it|rm|sf|tt|em|sl|\w+shape|\w+series|\w+family|normalfont|tiny|small|\w+size|[lL]arge|[hv]fill|noindent|relax|xspace|protect|nobreak|allowbreak|\w*break|\w+skip|newpage|largerpage|footnotemark|strut|sn|[-/@!])$/;

export const SPACE = /^([ ,;:\n\t\\]|q?quad|newline|space|enspace|thinspace|par)$/;

/** Matches the commands whose first argument is not printed, or is no part of the example. */
export const HIDING =
  /^(label|ref|[a-z]*cite\w*|Cite\w*|footnote\w*|index|is|il|ia|[hv]space|[hv]?phantom|textsubscript|jambox|textcolor|color|colorbox|raisebox|langinfo|todo|begin|end|hyperref|setlength|tikzmark)$/;
