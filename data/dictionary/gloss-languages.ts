/** Recognizes a column of glosses by the commonest words of the languages in which dictionaries give them. */

/** Function words, and the basic vocabulary that every word list has. */
const COMMON_WORDS: Record<string, string> = {
  en: `the to of and in for with be is you it that this not from by at or one two three what who we they he she my your up out
    water fire sun moon stone tree dog bird fish man woman child mother father house hand foot head eye ear mouth blood
    day night rain road name eat drink see hear know sleep die come go give say make take walk run sit stand sing
    big small long good bad new old black white red many all kind thing person something someone`,
  fr: `le les des du et une être avec pour dans sur qui que pas est il elle nous vous deux trois eau feu soleil lune pierre
    arbre chien oiseau poisson homme femme enfant mère père maison main pied tête œil oreille bouche sang jour nuit pluie
    nom manger boire voir entendre savoir dormir mourir venir aller donner dire faire prendre grand petit bon noir blanc`,
  es: `el los las del una con para por que uno dos tres agua fuego sol luna piedra árbol perro pájaro pez hombre mujer niño
    madre padre casa mano pie cabeza ojo oreja boca sangre día noche lluvia camino nombre comer beber ver oír saber dormir
    morir venir dar decir hacer estar grande pequeño bueno negro blanco`,
  pt: `os uma com para por que não dois três água fogo sol lua pedra árvore cão cachorro pássaro peixe homem mulher criança mãe
    pai casa mão pé cabeça olho orelha boca sangue dia noite chuva caminho nome comer beber ver ouvir saber dormir morrer
    vir dar dizer fazer estar grande pequeno bom preto branco`,
  de: `der die das und ein eine sein mit für nicht sich ich wir zwei drei wasser feuer sonne mond stein baum hund vogel fisch
    mann frau kind mutter vater haus hand fuß kopf auge ohr mund blut tag nacht regen essen trinken sehen hören wissen
    schlafen sterben kommen gehen geben sagen machen groß klein gut schwarz weiß`,
  ru: `и в на не что он она мы они быть один два три вода огонь солнце луна камень дерево собака птица рыба человек женщина
    ребёнок мать отец дом рука нога голова глаз ухо рот кровь день ночь дождь дорога имя есть пить видеть слышать знать
    спать умереть идти дать сказать делать большой маленький хороший чёрный белый`,
  id: `yang dan dengan untuk tidak ini itu saya satu dua tiga air api matahari bulan batu pohon anjing burung ikan orang
    perempuan anak ibu ayah rumah tangan kaki kepala mata telinga mulut darah hari malam hujan jalan nama makan minum
    lihat dengar tahu tidur mati datang pergi besar kecil baik hitam putih`,
};

/** Returns the language of which a column has the most common words, and how many different ones it has. */
export function likeliestGlossLanguage(cells: readonly string[]): { lang: string; count: number } {
  const words = new Set(
    cells.flatMap(
      (cell) =>
        cell
          .normalize()
          .toLowerCase()
          .match(/[\p{L}\p{M}]+/gu) ?? [],
    ),
  );
  const counts = Object.entries(COMMON_WORDS).map(([lang, common]) => ({
    lang,
    count: common.split(/\s+/).filter((word) => words.has(word)).length,
  }));
  return counts.reduce((best, other) => (other.count > best.count ? other : best));
}
