import { z } from 'zod';
import { color, distance, fontFamily, length, pageSize, template, typeSize } from './values.ts';

/** How some text is set. What is left out is as in the text around it. */
const look = {
  font: fontFamily.optional().describe('A font family, or one of the style’s own: text, sans or code.'),
  size: distance.optional().describe('The size of the type.'),
  baseline: distance.optional().describe('From one baseline to the next. By default it follows the size.'),
  weight: z.enum(['regular', 'bold']).optional().describe('The weight of the type.'),
  shape: z.enum(['upright', 'italic', 'small-caps', 'capitals']).optional().describe('The shape of the letters.'),
  tracking: z.number().min(-0.1).max(1).optional().describe('Room between letters, as a share of their size.'),
  color: color.optional().describe('The colour of the text.'),
  align: z.enum(['start', 'center', 'end', 'justify']).optional().describe('How the lines are aligned.'),
};
const lookSchema = z.strictObject(look);

const before = distance.describe('From the last baseline before it to its first.');
const after = distance.describe('From its last baseline to the next.');
const indent = distance.describe('How far it is set in from the margin.');
const background = color.optional().describe('A tint behind it.');
const border = color.optional().describe('The colour of a frame around it.');

const headingKeys = {
  ...look,
  display: z
    .enum(['page', 'opening', 'block', 'run-in'])
    .describe('On a page of its own, at the top of a new page, on a line of its own, or run into its paragraph.'),
  before: distance.describe('From the last baseline before it, or from the top of a page that it opens, to its first.'),
  after,
  number: template('name', 'number').describe('How its number is worded. Empty shows none.'),
  numberAbove: z.boolean().describe('Whether the number has a line of its own above the title.'),
  numberLook: lookSchema.optional().describe('How the number differs from the title.'),
  rule: z.boolean().describe('Whether a rule is drawn below it.'),
};
const heading = z.strictObject(headingKeys);

const slot = template('folio', 'title', 'author', 'chapter', 'section').optional();
const pageLine = z.strictObject({
  inner: slot.describe('At the spine, or at the start of the line on a one-sided page.'),
  center: slot.describe('In the middle.'),
  outer: slot.describe('At the fore-edge, or at the end of the line on a one-sided page.'),
});
const furniture = z.strictObject({
  ...look,
  distance: distance.describe('From its baseline to the nearest baseline of the text.'),
  rule: z.boolean().describe('Whether a rule parts it from the text.'),
  recto: pageLine.describe('On right-hand pages, and on all pages of a one-sided document.'),
  verso: pageLine.describe('On left-hand pages.'),
  opening: pageLine.describe('On the first page of a chapter or an article.'),
});

const setOff = z.strictObject({ ...look, before, after, indent });

/** A whole style, after what it extends has been filled in. */
export const styleSchema = z.strictObject({
  page: z
    .strictObject({
      size: pageSize.describe('The trimmed page: width x height, or the name of a paper.'),
      margins: z
        .strictObject({
          top: length.describe('Above the text. The running head stands in it.'),
          bottom: length.describe('Below the text.'),
          inner: length.describe('At the spine, or on the left of a one-sided page.'),
          outer: length.describe('At the fore-edge, or on the right of a one-sided page. Margin notes stand in it.'),
        })
        .describe('The room around the text.'),
      twoSided: z.boolean().describe('Whether left and right pages mirror each other.'),
      openOn: z.enum(['recto', 'any']).describe('Where the chapters of a two-sided book begin.'),
      columns: z.int().min(1).max(6).describe('The number of columns.'),
      gutter: distance.describe('The room between columns.'),
      balance: z.boolean().describe('Whether columns are made equally long where they end.'),
    })
    .describe('The printed page.'),
  text: z
    .strictObject({
      font: fontFamily.describe('The font family of the body text.'),
      size: typeSize.describe('The size of the body text in print. It is 1em.'),
      baseline: typeSize.describe('From one baseline of the body text to the next. It is 1 line.'),
      grid: z.boolean().describe('Whether every line of body text sits on one grid of baselines.'),
      justify: z.boolean().describe('Whether lines are filled out to both margins.'),
      hyphenate: z.boolean().describe('Whether words may be divided at the end of a line.'),
      hangingPunctuation: z.boolean().describe('Whether hyphens and stops hang into the margin.'),
      numerals: z.enum(['lining', 'old-style']).describe('The shape of figures in the text.'),
      indent: distance.describe('The indent of a paragraph that follows another.'),
      paragraphs: distance.describe('From the last baseline of a paragraph to the first of the next.'),
      sceneBreak: z.string().describe('What marks a break between scenes. Empty draws a rule.'),
    })
    .describe('The body text.'),
  fonts: z
    .strictObject({
      sans: fontFamily.describe('The sans-serif family.'),
      math: fontFamily.describe('The family for mathematics in print. It needs an OpenType MATH table.'),
      fallback: z.array(fontFamily).describe('Families to try, in order, for characters that a font lacks.'),
      files: z
        .array(z.string().min(1))
        .describe('Font files or folders (./fonts/Garamond.otf) and npm packages (npm:@fontsource/eb-garamond).'),
    })
    .describe('Other fonts, and where fonts come from.'),
  colors: z
    .strictObject({
      accent: color.describe('Links and highlights on screen.'),
      link: color.optional().describe('Links in a PDF for the screen. By default they look like the text.'),
    })
    .describe('Colours.'),
  headings: z
    .strictObject({
      part: heading.describe('Parts.'),
      chapter: heading.describe('Chapters.'),
      section: heading.describe('Sections.'),
      subsection: heading.describe('Subsections.'),
      subsubsection: heading.describe('Subsubsections.'),
      paragraph: heading.describe('Paragraph headings.'),
      subparagraph: heading.describe('Subparagraph headings.'),
    })
    .describe('Headings, by their kind.'),
  title: z
    .strictObject({
      page: z.boolean().describe('Whether the title has a page of its own.'),
      halfTitle: z.boolean().describe('Whether a page with the title alone comes before the title page.'),
      copyrightPage: z.boolean().describe('Whether the rights, the publisher and the ISBN follow the title page.'),
      title: lookSchema.describe('The title.'),
      subtitle: lookSchema.describe('The subtitle.'),
      author: lookSchema.describe('The authors.'),
      date: lookSchema.describe('The date.'),
      publisher: lookSchema.describe('The publisher.'),
    })
    .describe('The title and the pages around it.'),
  header: furniture.describe('The running head.'),
  footer: furniture.describe('The line at the foot of the page.'),
  code: z
    .strictObject({
      font: fontFamily.describe('The typewriter family.'),
      scale: z.number().min(0.3).max(2).describe('Its size, as a share of the text around it.'),
      baseline: distance.describe('From one line of a listing to the next.'),
      highlight: z.enum(['color', 'black', 'none']).describe('Highlighting in colour, by weight and shape, or none.'),
      before,
      after,
      indent,
      background,
      border,
    })
    .describe('Typewriter text and listings.'),
  quotes: setOff.describe('Quotations and verse.'),
  abstract: setOff.describe('The abstract.'),
  epigraphs: setOff.describe('Epigraphs.'),
  equations: z
    .strictObject({
      align: z.enum(['center', 'left']).describe('Whether they are centred, or indented from the left.'),
      numbers: z.enum(['right', 'left']).describe('The side on which their numbers stand.'),
    })
    .describe('Displayed formulas in print.'),
  theorems: z.strictObject({ before, after }).describe('Theorems and proofs.'),
  lists: z
    .strictObject({
      before,
      after,
      indent,
      items: distance.describe('From the last baseline of an item to the first of the next.'),
      bullets: z.array(z.string()).min(1).describe('The mark of an item at each depth.'),
    })
    .describe('Lists.'),
  floats: z
    .strictObject({ gap: distance.describe('The least room between a figure or a table and the text.') })
    .describe('Figures and tables.'),
  captions: z
    .strictObject({
      ...look,
      label: lookSchema.describe('How “Figure 2.1” differs from the rest.'),
      separator: z.string().describe('What stands between the label and the rest.'),
    })
    .describe('Captions. One that fits on a line is centred unless `align` is given.'),
  tables: z
    .strictObject({ ...look, padding: distance.describe('The room on each side of a cell’s text.') })
    .describe('Tables. `align` places the table as a whole.'),
  footnotes: z
    .strictObject({ ...look, rule: z.boolean().describe('Whether a short rule parts them from the text.') })
    .describe('Footnotes.'),
  marginNotes: lookSchema.describe('Notes in the margin.'),
  contents: z
    .strictObject({ ...look, leaders: z.boolean().describe('Whether dots lead to the page numbers.') })
    .describe('The contents, and the lists of figures and tables.'),
  bibliography: lookSchema.describe('The list of works cited.'),
  index: z
    .strictObject({
      ...look,
      columns: z.int().min(1).max(6).describe('The number of columns.'),
      letters: z.boolean().describe('Whether each group is headed by its letter.'),
    })
    .describe('The index.'),
  variants: z
    .record(z.string(), z.strictObject({ ...headingKeys, indent, background, border }).partial())
    .describe('Named changes that a heading or an environment can ask for with <name>.'),
  epub: z
    .strictObject({ math: z.enum(['mathml', 'svg']).describe('How the EPUB sets formulas.') })
    .describe('The EPUB file.'),
  pdf: z
    .strictObject({
      profile: z.enum(['screen', 'print']).describe('For the screen, with links and tags, or for the press, without.'),
      accessible: z.boolean().describe('Whether the PDF for the screen conforms to PDF/UA-1.'),
      bleed: length.describe('How far the paper for the press reaches beyond the trimmed page.'),
      cropMarks: z.boolean().describe('Whether the PDF for the press shows where to trim.'),
    })
    .describe('The PDF file. No key here changes where lines or pages break.'),
});

export type Style = z.output<typeof styleSchema>;
export type Look = z.output<typeof lookSchema>;
export type HeadingStyle = z.output<typeof heading>;
export type Variant = Style['variants'][string];
