import { NUMERALS } from '../library/counters.ts';
import { letters, PICTURE } from './letters.ts';
import { fromUtf16, PdfObjects, pointer, stringBytes, textString } from './pdf-objects.ts';

export interface PrintedPage {
  /** Empty if the page has no number. */
  folio: string;
  /** Its letters and pictures in the order of drawing, without the running head and the folio. */
  text: string;
}

interface Font {
  bytesPerGlyph: number;
  glyphs: string[];
}

const STRING = String.raw`\((?:[^\\()]|\\.|\((?:[^\\()]|\\.)*\))*\)|<[\da-fA-F]*>`;
const STRINGS = new RegExp(STRING, 'gs');
/** A font, text, the start of marked content, and then the operators that need no operand. Each starts a line. */
const OPERATORS = /^(?:\/(\w+) [\d.]+ Tf|([[(<].*) T[Jj]|(\/\w+ (?:BMC|<<[\s\S]*?>> BDC))|(EMC|ET|\/\w+ Do))$/gm;
const ACTUAL_TEXT = new RegExp(`/ActualText (${STRING})`, 's');
const PREFIX = new RegExp(`/P (${STRING})`, 's');
const RIGHT_TO_LEFT = /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff]/;
const STYLES = new Map(Object.entries({ D: 'arabic', r: 'roman', R: 'Roman', a: 'alph', A: 'Alph' }));

function readFont(pdf: PdfObjects, number: number): Font {
  const dictionary = pdf.object(number);
  const glyphs: string[] = [];
  for (const [, pairs = ''] of pdf.stream(pointer(dictionary, 'ToUnicode')).matchAll(/beginbfchar(.*?)endbfchar/gs))
    for (const [, code = '', meaning = ''] of pairs.matchAll(/<(\w+)> (<\w*>)/g))
      glyphs[Number.parseInt(code, 16)] = letters(fromUtf16(stringBytes(meaning)));
  return { bytesPerGlyph: dictionary.includes('/Type0') ? 2 : 1, glyphs };
}

function show(operand: string, { bytesPerGlyph, glyphs }: Font, into: string[]): void {
  for (const written of operand.match(STRINGS) ?? []) {
    const bytes = stringBytes(written);
    for (let at = 0; at < bytes.length; at += bytesPerGlyph) {
      const code = bytesPerGlyph === 1 ? bytes.charCodeAt(at) : bytes.charCodeAt(at) * 256 + bytes.charCodeAt(at + 1);
      const glyph = glyphs[code];
      if (glyph) into.push(glyph);
    }
  }
}

function textOf(content: string, fontNamed: (name: string) => Font): string {
  let text = '';
  let font: Font | undefined;
  let run: string[] = [];
  /** The marked content that is open. `silent` content is page furniture, or has its text stated. */
  const open: { silent: boolean; picture: boolean }[] = [];
  for (const [, fontName, shown, marked, operator] of content.matchAll(OPERATORS)) {
    const inner = open.at(-1);
    if (fontName) font = fontNamed(fontName);
    else if (shown) {
      for (const outer of open) outer.picture = false;
      if (font && !inner?.silent) show(shown, font, run);
    } else if (marked) {
      const actual = inner?.silent ? undefined : ACTUAL_TEXT.exec(marked)?.[1];
      if (actual) run.push(letters(textString(actual)));
      const silent = !!inner?.silent || !!actual || marked.includes('/Pagination');
      open.push({ silent, picture: !silent && marked.includes('/MCID') });
    } else if (operator === 'EMC') {
      if (open.pop()?.picture) text += PICTURE;
    } else if (operator === 'ET') {
      // Glyphs are drawn from the left, whichever way they are read.
      const joined = run.join('');
      text += RIGHT_TO_LEFT.test(joined) ? run.reverse().join('') : joined;
      run = [];
    } else if (!inner) text += PICTURE;
  }
  return text;
}

/** The page labels, which are the printed folios. */
function foliosOf(pdf: PdfObjects, catalog: string, count: number): string[] {
  const ranges = pdf.object(pointer(catalog, 'PageLabels')).matchAll(/(\d+) (\d+) 0 R/g);
  const starts = new Map([...ranges].map(([, index, label]) => [Number(index), pdf.object(Number(label))]));
  let [label, start] = ['/S /D', 0];
  return Array.from({ length: count }, (_, index) => {
    if (starts.has(index)) [label, start] = [starts.get(index) ?? '', index];
    const numeral = NUMERALS[STYLES.get(/\/S \/(\w)/.exec(label)?.[1] ?? '') ?? ''];
    const number = Number(/\/St (\d+)/.exec(label)?.[1] ?? 1) + index - start;
    return textString(PREFIX.exec(label)?.[1] ?? '()') + (numeral?.(number) ?? '');
  });
}

/** Reads back what each page of the print edition shows. */
export function printedPages(bytes: Uint8Array): PrintedPage[] {
  const pdf = new PdfObjects(bytes);
  const catalog = pdf.object(pointer(pdf.trailer, 'Root'));
  const kids = /\/Kids \[(.*?)\]/s.exec(pdf.object(pointer(catalog, 'Pages')))?.[1] ?? '';
  const pages = [...kids.matchAll(/(\d+) 0 R/g)].map(([, number]) => pdf.object(Number(number)));
  const folios = foliosOf(pdf, catalog, pages.length);
  const fonts = new Map<number, Font>();
  return pages.map((page, index) => {
    const resources = page + pdf.object(pointer(page, 'Resources'));
    const numbers = new Map([...resources.matchAll(/\/(\w+) (\d+) 0 R/g)].map(([, name, to]) => [name, Number(to)]));
    const text = textOf(pdf.stream(pointer(page, 'Contents')), (name) => {
      const number = numbers.get(name) ?? -1;
      const font = fonts.get(number) ?? readFont(pdf, number);
      fonts.set(number, font);
      return font;
    });
    return { folio: folios[index] ?? '', text };
  });
}
