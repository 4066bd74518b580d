import { readdirSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { type FontFace, facesIn } from './sfnt.ts';

/** The font files in and below a folder, in an order that is the same on every machine. */
export function fontFilesIn(folder: string, pattern = /\.(?:[ot]t[fc]|woff)$/i): string[] {
  try {
    if (!statSync(folder).isDirectory()) return [folder];
    const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
    return names.flatMap((name) => (pattern.test(name) ? join(folder, name) : [])).sort();
  } catch {
    return [];
  }
}

function folders(): string[] {
  const { FINL_FONT_PATH, WINDIR = 'C:\\Windows', LOCALAPPDATA = '', XDG_DATA_HOME } = process.env;
  if (FINL_FONT_PATH !== undefined) return FINL_FONT_PATH.split(delimiter).filter(Boolean);
  if (process.platform === 'win32') return [join(WINDIR, 'Fonts'), join(LOCALAPPDATA, 'Microsoft', 'Windows', 'Fonts')];
  if (process.platform === 'darwin')
    return ['/System/Library/Fonts', '/Library/Fonts', join(homedir(), 'Library', 'Fonts')];
  const own = join(XDG_DATA_HOME ?? join(homedir(), '.local', 'share'), 'fonts');
  return ['/usr/share/fonts', '/usr/local/share/fonts', own, join(homedir(), '.fonts')];
}

let known: { key: string; faces: FontFace[] } | undefined;

/** The machine's fonts. They are looked at only for a book that needs them. */
export function installedFaces(): FontFace[] {
  const key = folders().join(delimiter);
  if (known?.key !== key)
    known = { key, faces: folders().flatMap((folder) => fontFilesIn(folder, /\.[ot]t[fc]$/i).flatMap(facesIn)) };
  return known.faces;
}

const CJK = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{scx=Bopomofo}\u3000-\u303f\uff00-\uffef]/u;
const CJK_FAMILIES = {
  SC: ['Songti SC', 'SimSun', 'PingFang SC', 'Microsoft YaHei'],
  TC: ['Songti TC', 'PMingLiU', 'PingFang TC', 'Microsoft JhengHei'],
  JP: ['Hiragino Mincho ProN', 'Yu Mincho', 'MS Mincho', 'IPAexMincho'],
  KR: ['AppleMyungjo', 'Batang', 'Malgun Gothic', 'NanumMyeongjo'],
};
const SCRIPTS =
  'Hebrew Devanagari Bengali Tamil Telugu Kannada Malayalam Gujarati Gurmukhi Sinhala Thai Lao Khmer Myanmar Tibetan Georgian Armenian Ethiopic';

/** Families that suit a character in a book in this language, best first. The first is the one to recommend. */
export function familiesFor(character: string, language: string): string[] {
  if (CJK.test(character)) {
    const isKorean = /^ko/.test(language) || /\p{sc=Hangul}/u.test(character);
    const isJapanese = /^ja/.test(language) || /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(character);
    const region = isKorean ? 'KR' : isJapanese ? 'JP' : /^zh.*-(?:Hant|TW|HK|MO)/i.test(language) ? 'TC' : 'SC';
    return [
      `Noto Serif CJK ${region}`,
      `Source Han Serif ${region}`,
      `Noto Serif ${region}`,
      ...CJK_FAMILIES[region],
      `Noto Sans CJK ${region}`,
    ];
  }
  if (/\p{scx=Arabic}/u.test(character))
    return ['Noto Naskh Arabic', 'Amiri', 'Scheherazade New', 'Geeza Pro', 'Traditional Arabic', 'Times New Roman'];
  if (/\p{Emoji_Presentation}/u.test(character))
    return ['Noto Color Emoji', 'Apple Color Emoji', 'Segoe UI Emoji', 'Noto Emoji'];
  const script = SCRIPTS.split(' ').find((name) => new RegExp(`\\p{scx=${name}}`, 'u').test(character));
  if (script) return [`Noto Serif ${script}`, `Noto Sans ${script}`];
  return /\p{L}/u.test(character)
    ? ['Noto Serif', 'Noto Sans']
    : ['Noto Sans Symbols2', 'Noto Sans Symbols', 'Noto Sans Math', 'Noto Serif'];
}

/** Installed families that between them have as many of the characters as can be had, each with its faces. */
export function installedFor(characters: Iterable<string>, language: string): Map<string, FontFace[]> {
  const chosen = new Map<string, FontFace>();
  const rank = ({ family }: FontFace) => (/^Noto Serif/.test(family) ? 0 : /^Noto/.test(family) ? 1 : 2);
  let regular: FontFace[] | undefined;
  for (const character of characters) {
    if ([...chosen.values()].some((face) => face.covers(character))) continue;
    // A font of last resort has only a box for each character.
    regular ??= installedFaces()
      .filter((face) => face.regular && !/^\.|Last ?Resort/i.test(face.family))
      .sort((a, b) => rank(a) - rank(b));
    const suited = familiesFor(character, language).flatMap(
      (family) => regular?.filter((face) => face.family === family) ?? [],
    );
    const face = [...suited, ...regular].find((candidate) => candidate.covers(character));
    if (face) chosen.set(face.family, face);
  }
  return new Map(
    [...chosen.keys()].map((family) => [family, installedFaces().filter((face) => face.family === family)]),
  );
}
