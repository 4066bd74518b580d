import { declare, each, fromTable, ignored, type Library } from '../../../library/declaration.ts';
import { floatKind } from '../../../library/figures.ts';
import { Slot } from '../../../parse/scope.ts';
import { float } from './floats.ts';
import { beginProgram, buildProgram, pseudocode } from './pseudocode.ts';

const raw = String.raw;
const numbersLines = new Slot(() => false);

const environment = declare({
  signature: '[placement:tokens]',
  read(call, parser) {
    parser.state.set(floatKind, 'algorithm');
    beginProgram(parser, parser.state.get(numbersLines));
    // In a formula `\;` stays a space.
    parser.execute(raw`\let\finl@thickspace\;\def\;{\ifmmode\finl@thickspace\else\finl@semicolon\finl@line{0}\fi}`);
    parser.input.push(parser.tokenize(raw`\finl@line{0}`));
    return { here: call.text('placement').includes('H') };
  },
  build(call, builder) {
    const { captions, lines } = buildProgram(call.syntax('body'), builder);
    const placement = call.facts.here ? (['here'] as const) : (['here', 'top'] as const);
    return { type: 'figure', kind: 'algorithm', placement: [...placement], children: [...captions, ...lines] };
  },
});

/** Definitions of the package's own keywords, made with its commands for new ones. */
const STANDARD = raw`
  \SetKwInput{KwIn}{Input}\SetKwInput{KwOut}{Output}\SetKwInput{KwData}{Data}\SetKwInput{KwResult}{Result}
  \SetKw{KwTo}{to}\SetKw{KwRet}{return}\SetKw{Return}{return}\SetKwBlock{Begin}{begin}{end}
  \SetKwIF{If}{ElseIf}{Else}{if}{then}{else if}{else}{end}
  \SetKwFor{For}{for}{do}{end}\SetKwFor{ForEach}{foreach}{do}{end}\SetKwFor{ForAll}{forall}{do}{end}
  \SetKwFor{While}{while}{do}{end}\SetKwFor{Switch}{switch}{do}{end}\SetKwFor{Case}{case}{do}{end}
  \SetKwBlock{Other}{otherwise do}{end}\SetKwRepeat{Repeat}{repeat}{until}
  \SetKwComment{tcc}{/* }{ */}\SetKwComment{tcp}{// }{}`;

/** Defines a command by name. `D(){}` in a signature is the comment that may stand beside a block's head. */
const named = (name: string, signature: string, body: string) =>
  raw`\expandafter\DeclareDocumentCommand\csname ${name}\endcsname{${signature}}{${body}}`;

/** A block in its three forms: whole, without its end, and on one line. */
const blockForms = (name: string, head: string, end: string, hasCondition = true) => {
  const [signature, body] = hasCondition ? ['s D(){} m m', '##4'] : ['s D(){} m', '##3'];
  return [
    named(name, signature, raw`\finl@block{${head} ##2}{${body}}\finl@blockend{${end}}`),
    named(`u${name}`, signature, raw`\finl@block{${head} ##2}{${body}}`),
    named(`l${name}`, signature, raw`\finl@line{0}${head} ${body}\finl@semicolon{} ##2\finl@line{0}`),
  ].join('');
};

export const algorithm2e: Library = {
  name: 'algorithm2e',
  notes: 'Blocks are shown by indentation, without vertical lines. Keywords are English unless redefined.',
  commands: {
    ...fromTable({ LinesNumbered: true, LinesNotNumbered: false }, (numbered) => ({
      read: (_, parser) => parser.state.set(numbersLines, numbered),
    })),
    ...ignored({
      '': 'SetAlgoLined SetAlgoNoLine SetLine SetNoline BlankLine nl NoCaptionOfAlgo SetSideCommentLeft SetSideCommentRight SetNoFillComment SetFillComment',
      '{}': `RestyleAlgo SetAlFnt SetAlCapFnt SetAlCapNameFnt SetAlCapSkip SetAlCapHSkip IncMargin DecMargin SetCommentSty SetKwSty
        SetFuncSty SetArgSty SetDataSty SetProgSty SetAlgoSkip SetAlgoInsideSkip SetAlgoCaptionSeparator SetAlgoNlRelativeSize ResetInOut`,
      '{} {}': 'SetInd',
      '{} {} {}': 'SetNlSty',
    }),
  },
  environments: each('algorithm algorithm* algorithm2e procedure function', environment),
  definitions: {
    'finl@block mm': raw`\finl@line{0}#1\finl@line{1}#2\finl@line{-1}`,
    'finl@blockend m': raw`\textbf{#1}\finl@line{0}`,
    'finl@semicolon': ';',
    DontPrintSemicolon: raw`\def\finl@semicolon{}`,
    PrintSemicolon: raw`\def\finl@semicolon{;}`,
    SetAlgoNoEnd: raw`\def\finl@blockend##1{}`,
    SetAlgoVlined: '\\SetAlgoNoEnd',
    Indp: raw`\finl@line{1}`,
    Indm: raw`\finl@line{-1}`,
    algorithmcfname: 'Algorithm',
    algorithmname: '\\algorithmcfname',
    listalgorithmcfname: 'List of Algorithms',
    listofalgorithms: raw`\listof{algorithm}{\listalgorithmcfname}`,
    'SetAlgorithmName mmm': raw`\def\algorithmcfname{#1}\def\listalgorithmcfname{#3}`,
    ...{ KwSty: '\\textbf', FuncSty: '\\texttt', DataSty: '\\textsf', ArgSty: '\\textit', CommentSty: '\\texttt' },
    'SetKw mm': named('#1', 'g', raw`\textbf{#2}\IfValueTF{##1}{ ##1}{ }`),
    'SetKwData mm': named('#1', 'g', raw`\textsf{#2}\IfValueTF{##1}{(##1)}{\xspace}`),
    'SetKwArray mm': named('#1', 'g', raw`\textsf{#2}\IfValueTF{##1}{[##1]}{\xspace}`),
    'SetKwFunction mm': named('#1', 'g', raw`\texttt{#2}\IfValueTF{##1}{(##1)}{\xspace}`),
    'SetKwInput mm': named('#1', 'm', raw`\finl@bareline\textbf{#2:} ##1\finl@line{0}`),
    SetKwInOut: '\\SetKwInput',
    'SetKwComment mmm': named(
      '#1',
      's o m',
      raw`\IfBooleanT{##1}{\IfValueTF{##2}{}{\finl@semicolon}\quad}\texttt{#2##3#3}\finl@commentend{##2}`,
    ),
    'finl@commentend m': raw`\def\finl@given{#1}\def\finl@side{f}\ifx\finl@given\finl@side\else\finl@line{0}\fi`,
    'SetKwBlock mmm': blockForms('#1', raw`\textbf{#2}`, '#3', false),
    'SetKwFor mmmm': blockForms('#1', raw`\textbf{#2} ##3 \textbf{#3}`, '#4'),
    'SetKwProg mmmm': blockForms('#1', raw`\textbf{#2} ##3\textbf{#3}`, '#4'),
    'SetKwRepeat mmm': named('#1', 'D(){} m m', raw`\finl@block{\textbf{#2} ##1}{##3}\textbf{#3} ##2\finl@line{0}`),
    'SetKwIF mmmmmmmm': [
      blockForms('#1', raw`\textbf{#4} ##3 \textbf{#5}`, '#8'),
      blockForms('#2', raw`\textbf{#6} ##3 \textbf{#5}`, '#8'),
      blockForms('#3', raw`\textbf{#7}`, '#8', false),
      named(
        'e#1',
        'D(){} m m D(){} m',
        raw`\finl@block{\textbf{#4} ##2 \textbf{#5} ##1}{##3}\finl@block{\textbf{#7} ##4}{##5}\finl@blockend{#8}`,
      ),
      named('le#1', 'm m m', raw`\finl@line{0}\textbf{#4} ##1 \textbf{#5} ##2 \textbf{#7} ##3\finl@line{0}`),
    ].join(''),
  },
  macros: STANDARD,
  load(parser, options) {
    for (const library of [pseudocode, float]) parser.load(library);
    const parent = ['chapter', 'section', 'part'].find((name) => options.includes(`algo${name}`));
    parser.counters.define('algorithm', parent);
    parser.counters.format('algorithm', parent);
    parser.state.set(numbersLines, options.includes('linesnumbered'));
    if (options.includes('noend') || options.includes('vlined')) parser.execute('\\SetAlgoNoEnd');
  },
};
