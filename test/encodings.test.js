import { describe, expect, test } from 'vitest';
import { plainText } from '../src/document/walk.ts';
import { decode } from '../src/source/decode.ts';
import { bookFrom } from './support/editions.js';

/** Text in a single-byte encoding. */
function encoded(text, encoding) {
  const characters = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return Buffer.from([...text].map((character) => characters.indexOf(character)));
}

const article = (body, preamble = '') =>
  `\\documentclass{article}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;

async function read(files) {
  const { document, diagnostics } = await bookFrom(files);
  return {
    text: plainText(document.children),
    rules: diagnostics.all.map(({ ruleId }) => ruleId),
    diagnostics: diagnostics.all,
  };
}

const RUSSIAN = 'Все счастливые семьи похожи друг на друга, каждая несчастливая семья несчастлива по-своему.';

describe('Unicode as editors save it', () => {
  const source = article('Žluťoučký kůň.\n\nЁж 𝒜');
  test.each(
    Object.entries({
      'a byte-order mark': Buffer.from(`\ufeff${source}`),
      'UTF-16LE': Buffer.from(`\ufeff${source}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${source}`, 'utf16le').swap16(),
      'UTF-16LE without a mark': Buffer.from(source, 'utf16le'),
      'UTF-16BE without a mark': Buffer.from(source, 'utf16le').swap16(),
      CRLF: source.replaceAll('\n', '\r\n'),
      CR: source.replaceAll('\n', '\r'),
      'decomposed accents': source.normalize('NFD'),
    }),
  )('%s', async (_, saved) => {
    expect(await read({ 'a.tex': saved })).toMatchObject({ text: 'Žluťoučký kůň. Ёж 𝒜', rules: [] });
  });
});

describe('legacy encodings', () => {
  test.each([
    ['cp1251', 'windows-1251', RUSSIAN],
    ['koi8-r', 'koi8-r', RUSSIAN],
    ['latin2', 'iso-8859-2', 'Žluťoučký kůň'],
    ['applemac', 'macintosh', 'Grüße, été'],
  ])('inputenc declares %s for the main file and those after it', async (option, encoding, words) => {
    const main = article(`${words} \\input{b}`, `\\usepackage[${option}]{inputenc}`);
    const files = { 'a.tex': encoded(main, encoding), 'b.tex': encoded(words, encoding) };
    expect(await read(files)).toMatchObject({ text: `${words} ${words}`, rules: [] });
  });

  test('the declaration may be in a file that the preamble reads', async () => {
    const files = {
      'a.tex': encoded(article('Ёж', '\\input{setup}'), 'ibm866'),
      'setup.tex': '\\usepackage[cp866]{inputenc}',
    };
    expect(await read(files)).toMatchObject({ text: 'Ёж', rules: [] });
  });

  test('code pages that the platform lacks or gets wrong', () => {
    expect(decode(Uint8Array.of(0x81, 0xe1), () => 'cp850').text).toBe('üß');
    expect(decode(Uint8Array.of(0x93, 0x61, 0x94)).text).toBe('“a”');
  });

  test.each([
    ['windows-1251', RUSSIAN],
    ['koi8-r', RUSSIAN],
    ['windows-1256', 'كان يا ما كان في قديم الزمان ملك من الملوك وكان له من الأولاد ثلاثة في هذه المدينة.'],
    [
      'windows-1250',
      'Příliš žluťoučký kůň se napil vody, a pak se šel podívat na to, co je za řekou a proč se tam nesmí.',
    ],
    ['windows-1252', 'Un café.'],
    ['windows-1252', 'Größere Bäume stehen über der Straße.'],
  ])('undeclared %s is guessed, with a warning', async (encoding, text) => {
    expect(await read({ 'a.tex': encoded(article(text), encoding) })).toMatchObject({
      text,
      rules: ['encoding-guessed'],
    });
  });

  test('one stray byte does not spoil a UTF-8 file', async () => {
    const saved = Buffer.concat([Buffer.from('% '), Buffer.of(0xe9), Buffer.from(`\n${article(RUSSIAN)}`)]);
    expect(await read({ 'a.tex': saved })).toMatchObject({ text: RUSSIAN, rules: ['character-invalid'] });
  });
});

test('control characters and lone surrogates are reported at their place, and replaced', async () => {
  const { text, diagnostics } = await read({ 'a.tex': Buffer.from(`\ufeff${article('a\0b\ud800c\fd')}`, 'utf16le') });
  expect(text).toBe('a b\ufffdc d');
  expect(diagnostics).toMatchObject([{ ruleId: 'character-invalid', line: 4, column: 2 }]);
});

test('a binary file is an error where it is named', async () => {
  const noise = Uint8Array.from({ length: 4000 }, (_, at) => (at * 7919) % 251);
  const { text, diagnostics } = await read({ 'a.tex': article('x \\input{b}'), 'b.tex': noise });
  expect(text).toBe('x');
  expect(diagnostics).toMatchObject([{ severity: 'error', ruleId: 'file-binary', file: 'a.tex', line: 4 }]);
});

test('paths may hold spaces, and accents in either form', async () => {
  const files = { 'a.tex': article('\\input{mes écrits/été}'), [`mes écrits/${'été'.normalize('NFD')}.tex`]: 'Found.' };
  expect(await read(files)).toMatchObject({ text: 'Found.', rules: [] });
});
