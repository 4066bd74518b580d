/** siunitx's numbers, as LaTeX that reads the same in text and in a formula. */

const { raw } = String;

/** The options in force, each as LaTeX. */
export type Settings = ReadonlyMap<string, string>;

const NUMBER = /^([<>≈∼≤≥≪≫]?)([-+±∓]?)(\d*)(?:[.,](\d*))?(?:\(([\d.]+)\)|±([\d.,]+))?(?:[eEdD]([-+]?\d+))?$/;
const SIGNS = { pm: '±', mp: '∓', approx: '≈', sim: '∼', le: '≤', leq: '≤', ge: '≥', geq: '≥', ll: '≪', gg: '≫' };
const MOST_PLACES = 20;

export const isOn = (settings: Settings, key: string): boolean => /^(true)?$/.test(settings.get(key) ?? 'false');
export const raised = (power: string): string => raw`\textsuperscript{${power.replaceAll('-', '−')}}`;

function rounded(whole: string, fraction: string, settings: Settings): [string, string] {
  const [mode, value] = [settings.get('round-mode'), `${whole || 0}.${fraction || 0}` as Intl.StringNumericLiteral];
  const precision = Math.max(0, Math.min(MOST_PLACES, Math.trunc(Number(settings.get('round-precision') ?? 2)) || 0));
  if (mode !== 'places' && (mode !== 'figures' || precision === 0)) return [whole, fraction];
  const digits =
    mode === 'places'
      ? { minimumFractionDigits: precision, maximumFractionDigits: precision }
      : { minimumSignificantDigits: precision, maximumSignificantDigits: precision };
  // As a string, the number keeps all its digits.
  const [before = '', after = ''] = new Intl.NumberFormat('en', { ...digits, useGrouping: false })
    .format(value)
    .split('.');
  return [before, after];
}

const inThrees = (digits: string, first: number) => [
  digits.slice(0, first),
  ...(digits.slice(first).match(/.{1,3}/g) ?? []),
];

function decimal(whole: string, fraction: string, settings: Settings): string {
  const which = settings.get('group-digits') ?? 'all';
  const least = Number(settings.get('group-minimum-digits') ?? (isOn(settings, 'group-four-digits') ? 4 : 5));
  const separator = `{${settings.get('group-separator') ?? '\u202f'}}`;
  const grouped = (digits: string, part: string, first: number) =>
    digits.length >= least && ['all', 'true', '', part].includes(which)
      ? inThrees(digits, first).join(separator)
      : digits;
  const marker =
    settings.get('output-decimal-marker') ?? (/^(DE|FR|ZA)$/.test(settings.get('locale') ?? '') ? ',' : '.');
  const after = fraction && `{${marker}}${grouped(fraction, 'decimal', 3)}`;
  return grouped(whole || '0', 'integer', whole.length % 3 || 3) + after;
}

/** `compound` says that a unit after it needs brackets around the number. */
export function formatNumber(typed: string, settings: Settings): { latex: string; compound: boolean } {
  const plain = typed
    .replace(/\\([a-z]+)/g, (all, name) => (Object.hasOwn(SIGNS, name) ? SIGNS[name as keyof typeof SIGNS] : all))
    .replace(/\\,|[\s{}]/g, '')
    .replace('+-', '±');
  const factors = plain.split('x');
  if (factors.length > 1 && factors.every((factor) => factor && NUMBER.test(factor)))
    return { latex: factors.map((factor) => formatNumber(factor, settings).latex).join('~×~'), compound: false };
  const [matched, comparator = '', sign = '', digits = '', decimals = '', compact, apart, exponent] =
    NUMBER.exec(plain) ?? [];
  if (matched === undefined || settings.get('parse-numbers') === 'false')
    return { latex: raw`\ensuremath{${typed}}`, compound: false };
  const [whole, fraction] = compact || apart ? [digits, decimals] : rounded(digits, decimals, settings);
  const hasMantissa = digits !== '' || decimals !== '';
  const separate = isOn(settings, 'separate-uncertainty') || settings.get('uncertainty-mode') === 'separate';
  let mantissa = hasMantissa ? decimal(whole, fraction, settings) : '';
  const [errorWhole = '', errorFraction = ''] = apart?.split(/[.,]/) ?? [];
  if (compact && separate && !compact.includes('.')) {
    const padded = compact.padStart(fraction.length + 1, '0');
    const point = padded.length - fraction.length;
    mantissa += `~±~${decimal(padded.slice(0, point), padded.slice(point), settings)}`;
  } else if (apart && (separate || errorFraction.length !== fraction.length))
    mantissa += `~±~${decimal(errorWhole, errorFraction, settings)}`;
  else if (compact || apart) mantissa += `(${compact ?? (errorWhole + errorFraction).replace(/^0+(?=\d)/, '')})`;
  const roundedToZero = /[1-9]/.test(digits + decimals) && !/[1-9]/.test(whole + fraction);
  const unsigned =
    sign === '+'
      ? !isOn(settings, 'retain-explicit-plus')
      : sign === '-' && roundedToZero && !isOn(settings, 'retain-negative-zero');
  let latex = (unsigned ? '' : sign.replace('-', '−')) + mantissa;
  const compound = mantissa.includes('±');
  if (exponent && (Number(exponent) !== 0 || !hasMantissa)) {
    const times = hasMantissa ? `~${settings.get('exponent-product')?.includes('cdot') ? '⋅' : '×'}~` : '';
    latex = `${compound ? `(${latex})` : latex}${times}10${raised(String(Number(exponent)))}`;
  }
  return { latex: comparator + latex, compound: compound && !exponent };
}
