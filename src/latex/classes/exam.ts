import { division } from '../../library/boxes.ts';
import { ignored, type Library } from '../../library/declaration.ts';
import type { DocumentClass } from './document-class.ts';

/** Each level is a list, whose items may state their points. */
const level = (environment: string, item: string, label: string) => ({
  [environment]: String.raw`\list{${label}}{\usecounter{${item === 'part' ? 'partno' : item}}}\@namedef{${item}}{\finl@question}`,
  [`end${environment}`]: String.raw`\endlist`,
});

const SOLUTIONS = ['solution', 'solutionorbox', 'solutionorlines', 'solutionordottedlines', 'solutionorgrid'];

const library: Library = {
  name: 'exam',
  commands: ignored({
    '': `addpoints noaddpoints pointsinmargin pointsinrightmargin nopointsinmargin bracketedpoints boxedpoints headrule footrule
      firstpageheadrule runningheadrule firstpagefootrule runningfootrule shadedsolutions framedsolutions unframedsolutions droppoints`,
    '{}': 'pointname qformat pointformat marginpointname fillwithlines fillwithdottedlines makeemptybox CorrectChoiceEmphasis SolutionEmphasis',
    '[] {}': 'lhead chead rhead lfoot cfoot rfoot extraheadheight extrafootheight',
    '{} {}': 'pointpoints',
    '{} {} {}': 'header footer firstpageheader runningheader firstpagefooter runningfooter',
    '[] []': 'gradetable pointtable',
  }),
  environments: { 'finl@solution': division({ role: 'frame' }), 'finl@unprinted': { body: 'tokens' } },
  definitions: {
    ...level('questions', 'question', String.raw`\thequestion.`),
    ...level('parts', 'part', String.raw`(\thepartno)`),
    ...level('subparts', 'subpart', String.raw`\thesubpart.`),
    ...level('choices', 'choice', String.raw`\thechoice.`),
    ...level('oneparchoices', 'choice', String.raw`\thechoice.`),
    ...level('checkboxes', 'choice', '○'),
    'finl@question o': String.raw`\item\@ifnotempty{#1}{(#1~point\ifnum\pdfstrcmp{#1}{1}=0 \else s\fi) }\ignorespaces`,
    'titledquestion m': String.raw`\finl@question`,
    CorrectChoice: String.raw`\choice\ifprintanswers\textbf{✓}~\fi`,
    correctchoice: String.raw`\CorrectChoice`,
    'fillin oo': String.raw`\ifprintanswers\underline{#1}\else\rule{1in}{0.4pt}\fi`,
    'answerline o': String.raw`\par\fillin[#1]\par`,
    'uplevel m': String.raw`\par #1\par`,
    'fullwidth m': String.raw`\par #1\par`,
    printanswers: String.raw`\printanswerstrue`,
    noprintanswers: String.raw`\printanswersfalse`,
    solutiontitle: String.raw`\noindent\textbf{Solution:}\enspace`,
    ...Object.fromEntries(
      SOLUTIONS.flatMap((name) => [
        [
          `${name} o`,
          String.raw`\ifprintanswers\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi{\finl@solution\solutiontitle}\finl@unprinted`,
        ],
        [`end${name}`, String.raw`\ifprintanswers\endfinl@solution\else\endfinl@unprinted\fi`],
      ]),
    ),
  },
  macros: String.raw`\newif\ifprintanswers`,
  load(parser, options) {
    for (const [counter, numerals] of Object.entries({
      question: 'arabic',
      partno: 'alph',
      subpart: 'roman',
      choice: 'Alph',
    })) {
      parser.counters.define(counter);
      parser.counters.format(counter, undefined, numerals);
    }
    if (options.includes('answers')) parser.execute(String.raw`\printanswerstrue`);
  },
};

export const examClass: DocumentClass = { type: 'article', library };
