import { argumentAt } from '../../../math/columns.ts';
import { isOn, raised, type Settings } from './si-numbers.ts';

/** siunitx's units, as LaTeX for text. */

const { raw } = String;
const table = (list: string) =>
  new Map([...list.matchAll(/(\S+) (\S+)/g)].map(([, name = '', symbol = '']) => [name, symbol]));

const PREFIXES = table(`quecto q ronto r yocto y zepto z atto a femto f pico p nano n micro µ milli m centi c deci d
  deca da deka da hecto h kilo k mega M giga G tera T peta P exa E zetta Z yotta Y ronna R quetta Q
  kibi Ki mebi Mi gibi Gi tebi Ti pebi Pi exbi Ei zebi Zi yobi Yi`);

const UNITS = table(`ampere A candela cd kelvin K kilogram kg gram g metre m meter m mole mol second s becquerel Bq
  degreeCelsius °C celsius °C coulomb C farad F gray Gy hertz Hz henry H joule J katal kat lumen lm lux lx newton N ohm Ω
  pascal Pa radian rad siemens S sievert Sv steradian sr tesla T volt V watt W weber Wb astronomicalunit au bel B
  dalton Da day d decibel dB degree ° electronvolt eV hectare ha hour h litre L liter L arcminute ′ minute min arcsecond ″
  neper Np tonne t percent \\% angstrom Å bar bar barn b knot kn mmHg mmHg nauticalmile M atomicmassunit u bit bit byte B
  ug µg um µm us µs umol µmol uA µA ul µL uL µL uV µV uW µW uJ µJ uF µF uH µH kohm kΩ Mohm MΩ mohm mΩ amu u Omega Ω`);

/** An abbreviation is spelled like its symbol: `\kHz`. */
const ABBREVIATION = /^[fpnmcdhkMGT]?(g|m|s|mol|A|l|L|Hz|N|Pa|V|W|J|eV|Wh|F|H|C|K|B|T|S)$|^as$/;
const POWERS_BEFORE = table('square 2 cubic 3');
const POWERS_AFTER = table('squared 2 cubed 3');
const MOST_EXPANSIONS = 100;

interface Factor {
  symbol: string;
  power: string;
  per: boolean;
}

export interface OwnUnits {
  units: Map<string, string>;
  prefixes: Map<string, string>;
}

/** The factors of a unit. Typed letters, `.`, `~` and `^` are read as well as commands. */
function factorsOf(typed: string, own: OwnUnits, settings: Settings): Factor[] {
  const factors: Factor[] = [];
  let next: Factor = { symbol: '', power: '1', per: false };
  let [rest, expansions, open] = [typed, 0, false];
  const argument = () => {
    const [value, end] = argumentAt(rest, 0);
    rest = rest.slice(end);
    return value;
  };
  const add = (symbol: string) => {
    factors.push({ ...next, symbol: next.symbol + symbol });
    next = { symbol: '', power: '1', per: next.per && isOn(settings, 'sticky-per') };
  };
  while (rest !== '') {
    const [token = rest, name = ''] = /^\\([a-zA-Z@]+)\s*|^\\.|^\$[^$]*\$|^./su.exec(rest) ?? [];
    rest = rest.slice(token.length);
    const last = factors.at(-1);
    const [prefix, wasOpen] = [own.prefixes.get(name) ?? PREFIXES.get(name), open];
    const unit = UNITS.get(name) ?? (ABBREVIATION.test(name) ? name : undefined);
    open = false;
    if (own.units.has(name) && expansions++ < MOST_EXPANSIONS) rest = `${own.units.get(name)}.${rest}`;
    else if (prefix) next.symbol += prefix;
    else if (name === 'mu') next.symbol += 'µ';
    else if (unit) add(unit);
    else if (name === 'per') next.per = true;
    else if (POWERS_BEFORE.has(name) || name === 'raiseto') next.power = POWERS_BEFORE.get(name) ?? argument();
    else if (last && (POWERS_AFTER.has(name) || name === 'tothe' || token === '^'))
      last.power = POWERS_AFTER.get(name) ?? argument();
    else if (last && (name === 'of' || token === '_')) last.symbol += raw`\textsubscript{${argument()}}`;
    else if (name === 'highlight') argument();
    else if (name !== 'cancel' && !/^([.~{}]|\\,)$/.test(token)) {
      const braced = name && rest.startsWith('{') ? `{${argument()}}` : '';
      const symbol = name ? raw`\ensuremath{${token}${braced}}` : token.trim();
      if (last && (wasOpen || token === '/') && last.power === '1') last.symbol += symbol;
      else if (symbol) add(symbol);
      open = symbol !== '' || wasOpen;
    }
  }
  if (next.symbol) add('');
  return factors;
}

export function formatUnit(typed: string, own: OwnUnits, settings: Settings): string {
  const factors = factorsOf(typed, own, settings);
  const between = settings.get('inter-unit-product')?.includes('cdot') ? '⋅' : '\u202f';
  const product = (some: readonly Factor[], signed: boolean) =>
    some
      .map(({ symbol, power, per }, index) => {
        const exponent = signed && per ? `-${power}`.replace('--', '') : power;
        return (
          (index === 0 || symbol.startsWith('/') ? '' : between) + symbol + (exponent === '1' ? '' : raised(exponent))
        );
      })
      .join('');
  const [above, below] = [factors.filter(({ per }) => !per), factors.filter(({ per }) => per)];
  const mode = settings.get('per-mode') ?? 'power';
  if (below.length === 0 || /^(power|reciprocal)/.test(mode)) return product(factors, true);
  const [over, under] = [product(above, false) || '1', product(below, false)];
  if (mode === 'fraction') return raw`\ensuremath{\frac{\text{${over}}}{\text{${under}}}}`;
  return below.length > 1 ? `${over}/(${under})` : `${over}/${under}`;
}
