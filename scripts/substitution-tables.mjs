// Writes the cyrillic and greek tables in templates/substitutions, whose entries are too many to keep by hand.
import { writeFileSync } from 'node:fs';

const pairs = (text) =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => pair.split('='));

function write(name, title, entries) {
  const head = [title, 'Written by scripts/substitution-tables.mjs.'].map((line) => ` ${line}`);
  const lines = [...new Map(entries)].map(([input, output]) => `${input}\t${output.normalize('NFC')}`);
  writeFileSync(new URL(`../templates/substitutions/${name}.txt`, import.meta.url), [...head, ...lines, ''].join('\n'));
}

const capitalised = (word) => word.charAt(0).toUpperCase() + word.slice(1);

const cyrillic = pairs(`
  a=а b=б v=в g=г d=д e=е e0=ё zh=ж z=з i=и i0=й k=к l=л m=м n=н o=о p=п r=р s=с t=т u=у f=ф kh=х ts=ц ch=ч sh=ш shch=щ
  p2=ъ y=ы p1=ь e1=э yu=ю ya=я h=х c=ц q=ч x=ш w=щ xq=щ z1=ж j1=ю j2=я t0s=тс
  e2=є i1=і j=ј dj=ђ d1=ђ d2=џ d3=ѕ lj=љ l1=љ nj=њ n1=њ c1=ћ`);

write('cyrillic', 'The transliteration of the American Mathematical Society’s Cyrillic fonts.', [
  ...cyrillic.flatMap(([input, output]) => [
    [input, output],
    [capitalised(input), capitalised(output)],
    [input.toUpperCase(), output.toUpperCase()],
  ]),
  ...pairs('<=« >=» N0=№'),
]);

const letters = pairs('a=α b=β g=γ d=δ e=ε z=ζ h=η j=θ i=ι k=κ l=λ m=μ n=ν x=ξ o=ο p=π r=ρ t=τ u=υ f=φ q=χ y=ψ w=ω');
const MARKS = { '>': '\u0313', '<': '\u0314', '"': '\u0308', "'": '\u0301', '`': '\u0300', '~': '\u0342', '': '' };

/** A letter with each set of marks that it can carry. A breathing and an accent may come in either order. */
function* marked(input, output) {
  const is = (set) => set.includes(input.toLowerCase());
  const firsts = ['', ...(is('aehiouwr') ? '><' : ''), ...(is('iu') ? '"' : '')];
  const accents = ['', ...(is('aehiouw') ? "'`" : ''), ...(is('ahiuw') ? '~' : '')];
  for (const first of firsts)
    for (const accent of accents)
      for (const iota of is('ahw') ? ['', '|'] : [''])
        for (const marks of [first + accent, accent + first])
          yield [marks + input + iota, output + MARKS[first] + MARKS[accent] + (iota && '\u0345')];
}

const small = letters.flatMap(([input, output]) => [...marked(input, output)]);
const capitals = [...letters, ['s', 'σ']].flatMap(([input, output]) => [
  ...marked(input.toUpperCase(), output.toUpperCase()),
]);
// Substitution never reads its output again, so a sigma inside a word takes the next letter along with it.
const afterSigma = [...small, ...capitals.filter(([input]) => input.length === 1), ['c', 'ς'], ['v', ''], ["''", '’']];

write('greek', 'Silvio Levy’s scheme for polytonic Greek.', [
  ...small,
  ...capitals,
  ...pairs(`;=· ?=; ''=’ ((=« ))=» c=ς s=ς ss=σς`),
  ...['s', 'ss'].flatMap((sigmas) =>
    afterSigma.map(([input, output]) => [sigmas + input, 'σ'.repeat(sigmas.length) + output]),
  ),
]);
