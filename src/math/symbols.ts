/** Symbols that Temml lacks or classes otherwise than TeX: each name, then its character. */
const BY_CLASS = {
  ord: `neg ¬ lnot ¬ vdots ⋮ Re ℜ Im ℑ surd √`,
  bin: `div ÷`,
  rel: `mid ∣`,
  open: `llparenthesis ⦇`,
  close: `rrparenthesis ⦈`,
};

export const SYMBOLS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(BY_CLASS).flatMap(([kind, list]) =>
    [...list.matchAll(/(\w+) (\S+)/g)].map(([, name, character]) => [name, `\\class{symbol ${kind} ${character}}{}`]),
  ),
);
