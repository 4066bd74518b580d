/**
 * Symbols that Temml lacks, or classes otherwise than TeX does: each name, then its character. They are those of LaTeX,
 * stmaryrd, esint, mathtools, txfonts, wasysym and gensymb.
 */
const BY_CLASS = {
  ord: `neg ¬ lnot ¬ vdots ⋮ Re ℜ Im ℑ surd √ mathparagraph ¶ mathsection § mathdollar $ mathunderscore _ mathcent ¢
    arrowvert | Arrowvert ‖ bracevert | iddots ⋰ adots ⋰ udots ⋰ lightning ↯ Diamondblack ◆ Diamonddot ⟐ lambdaslash ƛ
    lambdabar ƛ Top ⫪ Bot ⫫ openbox □ Square □ XBox ☒ CheckedBox ☑ hexagon ⬡ pentagon ⬠ varhexagon ⬡ Circle ○ CIRCLE ●
    varangle ∢ degree ° celsius ℃ ohm Ω micro µ perthousand ‰ mercury ☿ venus ♀ earth ♁ mars ♂ jupiter ♃ saturn ♄
    uranus ♅ neptune ♆ pluto ♇ vary y varg g varv v varw w`,
  bin: `div ÷ varbigtriangleup △ varbigtriangledown ▽ medcirc ○ medbullet ● ocircle ○ Ydown ⅄ Yup ⅄ Yleft ≻ Yright ≺
    baro ⏀ bbslash ⑊ sslash ⫽ binampersand & bindnasrepma ⅋ boxast ⧆ boxbar ◫ boxbox ⧈ boxbslash ⧅ boxcircle ⧇
    boxempty □ boxslash ⧄ fatsemi ⨟ fatslash ⫽ fatbslash ⑊ interleave ⫴ leftslice ⪦ rightslice ⪧ merge ⨇ minuso ⦵ moo ±
    nplus ⩀ obar ⦶ oblong ▯ obslash ⦸ ogreaterthan ⧁ olessthan ⧀ ovee ⓥ owedge Ⓐ talloblong ⫾ varbigcirc ◯
    varcurlyvee ⋎ varcurlywedge ⋏ varoast ⊛ varobar ⦶ varobslash ⦸ varocircle ⊚ varodot ⊙ varogreaterthan ⧁
    varolessthan ⧀ varominus ⊖ varoplus ⊕ varoslash ⊘ varotimes ⊗ vartimes × circledless ⧀ circledgtr ⧁ circledbar ⦶
    circledbslash ⦸ LHD ◀ RHD ▶ invneg ⌐ cupdot ⊍ dotcup ⊍ shuffle ⧢`,
  rel: `mid ∣ relbar − Relbar = nuparrow ⤉ ndownarrow ⤈ approxcolon ≈: simcolon ∼: colondash :− dashcolon ∹
    inplus ⨭ niplus ⨮ subsetplus ⪿ supsetplus ⫀ trianglelefteqslant ⊴ trianglerighteqslant ⊵ ntrianglelefteqslant ⋬
    ntrianglerighteqslant ⋭ Longmapsfrom ⟽ Longmapsto ⟾ Mapsfrom ⤆ Mapsto ⤇ longmapsfrom ⟻ mapsfrom ↤
    leftarrowtriangle ⇽ rightarrowtriangle ⇾ leftrightarrowtriangle ⇿ leftrightarroweq ⇔ nnearrow ↗ nnwarrow ↖
    ssearrow ↘ sswarrow ↙ shortdownarrow ↓ shortleftarrow ← shortrightarrow → shortuparrow ↑ curlyveedownarrow ⋎
    curlyveeuparrow ⋎ curlywedgedownarrow ⋏ curlywedgeuparrow ⋏ varparallel ⫽ preceqq ⪳ succeqq ⪴ nlesssim ≴ ngtrsim ≵
    npreccurlyeq ⋠ nsucccurlyeq ⋡ ngtrless ≹ nlessgtr ≸ nasymp ≭ nequiv ≢ napprox ≉ nsimeq ≄ nsubset ⊄ nsupset ⊅
    nsqsubseteq ⋢ nsqsupseteq ⋣ lJoin ⋉ rJoin ⋊ lrtimes ⋈ Bowtie ⋈ leftsquigarrow ⇜ Nearrow ⇗ Searrow ⇘ Nwarrow ⇖
    Swarrow ⇙ boxright □→ Diamondright ◇→ circleright ○→ apprle ≲ apprge ≳ Perp ⫫ dashV ⫣ Dashv ⫤ vcentcolon ∶`,
  open: 'llparenthesis ⦇ llceil ⌈⌈ llfloor ⌊⌊ Lbag ⟅ lbag ⟅ llangle ⟪ lsem ⟦',
  close: 'rrparenthesis ⦈ rrceil ⌉⌉ rrfloor ⌋⌋ Rbag ⟆ rbag ⟆ rrangle ⟫ rsem ⟧',
};

/** Large operators: those that take their limits above and below, then the integrals. */
const SUMS = `bigbox □ bigcurlyvee ⋎ bigcurlywedge ⋏ biginterleave ⫼ bignplus ⩀ bigparallel ∥ varprod ⨉`;
const INTEGRALS = `ointop ∮ ointctrclockwise ∳ ointclockwise ∲ varointctrclockwise ∳ varoiint ∯ sqiint ⨖ landupint ∱
  landdownint ⨑`;

const entries = (list: string, body: (codes: string) => string) =>
  [...list.matchAll(/(\w+) (\S+)/g)].map(([, name, characters = '']) => [
    name,
    body([...characters].map((character) => character.codePointAt(0)?.toString(16)).join('-')),
  ]);

export const SYMBOLS: Readonly<Record<string, string>> = Object.fromEntries([
  ...Object.entries(BY_CLASS).flatMap(([kind, list]) => entries(list, (codes) => `\\class{symbol ${kind} ${codes}}{}`)),
  ...entries(SUMS, (codes) => `\\mathop{\\class{symbol op ${codes}}{}}`),
  ...entries(INTEGRALS, (codes) => `\\mathop{\\class{symbol op ${codes}}{}}\\nolimits`),
]);
