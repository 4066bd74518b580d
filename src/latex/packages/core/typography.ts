import { division } from '../../../library/boxes.ts';
import { type Declaration, each, fromTable, ignored, keepsText, type Library } from '../../../library/declaration.ts';
import { fontCommand, fontSwitch } from '../../../library/fonts.ts';
import { defineRegisters } from '../../../parse/registers.ts';
import { type Builder, currentFont } from '../../../resolve/builder.ts';
import type { Call } from '../../../resolve/call.ts';
import { wrapBlocks } from '../../../resolve/flow.ts';

/** Packages that mark text, or change its size or its alignment. */

const underlined = fontCommand({ decoration: 'underline' });
const struck = fontCommand({ decoration: 'strike' });

const ulem: Library = {
  name: 'ulem',
  notes: 'Every kind of underline is a plain one, and \\emph stays emphasis.',
  commands: {
    ...each('uline uuline uwave dashuline dotuline', underlined),
    ...each('sout xout', struck),
    ...ignored({ '': 'normalem ULforem ULthickness', '{} {} {}': 'useunder' }),
  },
  load: (parser) => defineRegisters(parser, 'length', 'ULdepth'),
};

const soul: Library = {
  name: 'soul',
  notes: 'Letter-spaced text is set as emphasis, and highlighting is always yellow.',
  commands: {
    ...each('ul textul', underlined),
    ...each('st textst', struck),
    ...each('hl texthl', fontCommand({ background: '#fff3a3' })),
    ...each('so textso', fontCommand({ emphasis: true })),
    ...each('caps textcaps', fontCommand({ shape: 'small-caps' })),
    ...ignored({
      '{}': 'sethlcolor setulcolor setstcolor setuldepth',
      '{} {}': 'setul soulregister',
      '': 'resetul resetso',
    }),
  },
  definitions: { 'sodef mmmmm': String.raw`\def#1##1{{#2##1}}` },
};

const STEP = 1.2;
const [SMALLEST, LARGEST] = [0.5, 4];
type Factor = (call: Call) => number;

function resized(call: Call, builder: Builder, factor: Factor) {
  const size = (builder.state.get(currentFont).size ?? 1) * (factor(call) || 1);
  return { size: Number(Math.min(LARGEST, Math.max(SMALLEST, size)).toFixed(2)) };
}

const sizeSwitch = (signature: string, factor: Factor): Declaration => ({
  signature,
  build: (call, builder) => builder.switchFont(resized(call, builder, factor)),
});
const sizeCommand = (signature: string, factor: Factor): Declaration => ({
  signature: `${signature} {text}`,
  build: (call, builder) => builder.withFont(resized(call, builder, factor), () => call.content('text')),
});
const steps =
  (sign: number): Factor =>
  (call) =>
    STEP ** (sign * Number(call.text('by') || 1));
const scale: Factor = (call) => Number(call.text('by'));

const relsize: Library = {
  name: 'relsize',
  commands: {
    ...fromTable({ larger: 1, smaller: -1 }, (sign) => sizeSwitch('[by:name]', steps(sign))),
    ...fromTable({ textlarger: 1, textsmaller: -1 }, (sign) => sizeCommand('[by:name]', steps(sign))),
    relsize: sizeSwitch('{by:name}', steps(1)),
    relscale: sizeSwitch('{by:name}', scale),
    textscale: sizeCommand('{by:name}', scale),
  },
  definitions: { 'mathlarger m': '{#1}', 'mathsmaller m': '{#1}' },
};

const ragged2e: Library = {
  name: 'ragged2e',
  commands: fromTable(
    { RaggedRight: 'left', RaggedLeft: 'right', Centering: 'center', justifying: 'justify' } as const,
    (align) => fontSwitch({ align }),
  ),
  environments: fromTable(
    { FlushLeft: 'left', FlushRight: 'right', Center: 'center', justify: 'justify' } as const,
    (align) => division({ align, spaced: true }),
  ),
  load: (parser) => defineRegisters(parser, 'length', 'RaggedRightParindent RaggedRightRightskip JustifyingParindent'),
};

/** An environment whose body is set in from the margin by its argument `left`. */
export const inset = (signature: string): Declaration => ({
  signature,
  build(call) {
    const left = call.length(call.has('left') ? 'left' : 'both');
    const indent = left && left.value > 0 ? left : undefined;
    return wrapBlocks(call.content('body'), (children) => ({ type: 'division', indent, children }));
  },
});

const changepage: Library = {
  name: 'changepage',
  notes: 'Only a wider left margin carries over.',
  commands: ignored({
    '': 'checkoddpage strictpagecheck',
    '{} {} {} {} {}': 'changetext',
    '{} {} {} {} {} {} {} {} {}': 'changepage',
  }),
  environments: each('adjustwidth adjustwidth*', inset('[] {left:length} {}')),
  macros: String.raw`\newif\ifoddpage\oddpagetrue`,
};

export const typographyPackages: readonly Library[] = [
  ulem,
  soul,
  { ...soul, name: 'soulutf8' },
  relsize,
  ragged2e,
  changepage,
  { ...changepage, name: 'chngpage' },
  { name: 'scalefnt', commands: { scalefont: sizeSwitch('{by:name}', scale) } },
  { name: 'moresize', commands: { HUGE: fontSwitch({ size: 3 }), ssmall: fontSwitch({ size: 0.6 }) } },
  {
    name: 'hanging',
    notes: 'Paragraphs do not hang.',
    environments: { hangparas: inset('{} {}') },
    commands: ignored({ '{} {}': 'hangpara' }),
  },
  {
    name: 'contour',
    notes: 'The text has no outline.',
    commands: { contour: keepsText('*star [] {} {text}'), ...ignored({ '{}': 'contourlength contournumber' }) },
  },
  { name: 'varwidth', definitions: { varwidth: String.raw`\minipage`, endvarwidth: String.raw`\endminipage` } },
  { name: 'pbox', commands: { pbox: keepsText('[] {} {text}') } },
];
