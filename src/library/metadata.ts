import type { Metadata } from '../document/tree.ts';
import { languageTag } from '../languages/names.ts';
import type { Builder } from '../resolve/builder.ts';
import type { Call } from '../resolve/call.ts';
import { nearest } from '../source/suggest.ts';
import { declare, type Library } from './declaration.ts';

const TEXTS = ['publisher', 'rights', 'description'] as const;
const ROLES = ['editor', 'translator', 'illustrator', 'photographer', 'designer', 'contributor'];
/** Their values are taken as typed, without dashes and quotation marks being changed. */
const NAMES = ['isbn', 'identifier', 'published', 'cover', 'lang', 'position'];
const KEYS = [...TEXTS, ...ROLES, ...NAMES, 'keywords', 'series', 'coveralt'];
const COVER_SUFFIXES = ['', '.jpg', '.jpeg', '.png', '.svg', '.pdf'];

function hasRightCheckDigit(isbn: string): boolean {
  const digits = [...isbn].map((digit) => (digit === 'X' ? 10 : Number(digit)));
  if (/^\d{9}[\dX]$/.test(isbn)) return digits.reduce((sum, digit, at) => sum + digit * (10 - at), 0) % 11 === 0;
  return /^\d{13}$/.test(isbn) && digits.reduce((sum, digit, at) => sum + digit * (at % 2 ? 3 : 1), 0) % 10 === 0;
}

/** A year, a month or a day in ISO form, and one that the calendar has. */
export const isIsoDate = (written: string): boolean =>
  /^\d{4}(-\d\d){0,2}$/.test(written) &&
  !Number.isNaN(Date.parse(written)) &&
  new Date(written).toISOString().startsWith(written);

function apply(call: Call<{ cover?: string }>, { metadata, diagnostics }: Builder): undefined {
  const invalid = (message: string) => diagnostics.fault('metadata-invalid', message, call.position);
  const list = (key: string, separator: RegExp) =>
    call
      .text(key)
      .split(separator)
      .map((item) => item.trim())
      .filter(Boolean);
  for (const key of [...TEXTS, 'identifier'] as const satisfies (keyof Metadata)[])
    if (call.text(key)) metadata[key] = call.text(key);
  for (const role of ROLES) for (const name of list(role, /;/)) metadata.contributors.push({ name, role });
  if (call.has('keywords')) metadata.keywords = list('keywords', /[,;]/);
  if (call.text('series'))
    metadata.series = { name: call.text('series'), position: Number(call.text('position')) || undefined };
  if (call.has('lang')) metadata.language = languageTag(call.text('lang')) ?? metadata.language;
  if (call.facts.cover) {
    const alt = call.text('coveralt') || undefined;
    metadata.cover = { type: 'image', name: call.text('cover'), path: call.facts.cover, alt, position: call.position };
  }
  const isbn = call.text('isbn').replace(/[\s-]/g, '').toUpperCase();
  if (hasRightCheckDigit(isbn)) metadata.isbn = isbn;
  else if (isbn)
    invalid(`${call.text('isbn')} is not an ISBN: expected 13 digits, the last of them a check on the others`);
  if (isIsoDate(call.text('published'))) metadata.published = call.text('published');
  else if (call.has('published')) invalid('Expected the date of publication as 2026, 2026-03 or 2026-03-21');
}

export const metadata: Library = {
  name: 'metadata',
  commands: {
    DocumentMetadata: declare({
      signature: '{options:tokens}',
      read(call, parser) {
        for (const [key, value] of call.options('options')) {
          if (KEYS.includes(key)) call.attach(key, value, NAMES.includes(key) ? 'name' : 'parsed');
          // LaTeX has a command of this name too, with keys for its PDF writer.
          else if (!parser.isTex) {
            const meant = nearest(key, KEYS);
            const hint = meant
              ? `Did you mean ${meant}?`
              : `The keys are ${KEYS.join(', ')}. A value with a comma goes in braces.`;
            parser.diagnostics.error('metadata-invalid', `Unknown key ${key}`, call.place, hint);
          }
        }
        return {
          cover: call.has('cover')
            ? parser.files.find(call.text('cover'), call.place, { suffixes: COVER_SUFFIXES })
            : undefined,
        };
      },
      build: apply,
    }),
  },
};
