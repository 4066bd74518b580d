// The page: its size, its running heads and folios, and its crop marks.

#let crop-marks = {
  let (width, height) = (sheet.full-width, sheet.full-height)
  let length = sheet.slug - sheet.mark-gap
  let mark(x, y, angle) = place(top + left, line(start: (x, y), length: length, angle: angle, stroke: 0.25pt))
  for x in (0pt, width) { for y in (0pt, height + sheet.slug + sheet.mark-gap) { mark(sheet.slug + x, y, 90deg) } }
  for y in (0pt, height) { for x in (0pt, width + sheet.slug + sheet.mark-gap) { mark(x, sheet.slug + y, 0deg) } }
}

// Pages have no heads or folios of their own: a run gives them these. So a blank page between two runs is blank.
#let whole-book(body) = {
  set document(title: book.title, author: book.authors, description: book.description, keywords: book.keywords)
  set page(
    width: sheet.full-width + 2 * sheet.slug,
    height: sheet.full-height + 2 * sheet.slug,
    margin: {
      let (inner, outer) = (sheet.inner + sheet.slug, sheet.outer + sheet.slug)
      let sides = if style.page.twoSided { (inside: inner, outside: outer) } else if book.direction == "rtl" {
        (right: inner, left: outer)
      } else { (left: inner, right: outer) }
      (top: sheet.top + sheet.slug, bottom: sheet.full-height - sheet.top - sheet.height + sheet.slug - 0.02pt, ..sides)
    },
    binding: if book.direction == "rtl" { right } else { left },
    header: none,
    footer: none,
    header-ascent: sheet.header-gap,
    footer-descent: sheet.footer-gap,
    background: if book.cropMarks { crop-marks },
  )
  set columns(gutter: sheet.gutter)
  set text(
    font: fonts.text,
    fallback: false,
    size: body-size,
    top-edge: sheet.ascent,
    bottom-edge: -sheet.descent,
    hyphenate: if style.text.hyphenate { auto } else { false },
    overhang: style.text.hangingPunctuation,
    number-type: if style.text.numerals == "old-style" { "old-style" } else { auto },
    ..book.language,
  )
  set par(justify: style.text.justify, linebreaks: "optimized", leading: 0pt, spacing: sheet.paragraph-gap)
  // Libertinus has a narrow space already, which Typst would shrink by a third.
  set par(justification-limits: (spacing: (min: 80%, max: 150%)))
  show math.equation: set text(font: fonts.math, number-type: auto)
  set footnote.entry(
    separator: if style.footnotes.rule { line(length: 30%, stroke: rules.light) },
    clearance: 0.8 * baseline,
    gap: 0.25 * baseline,
  )
  show footnote.entry: entry => entry.note.body
  body
}

// The element gives the bookmark and the tag, and `shown` is what stands on the page.
#let head(depth, bookmark, listed, shown) = {
  show heading: _ => text(size: body-size, weight: "regular", shown)
  heading(level: depth, bookmarked: listed, bookmark)
}

// As in LaTeX, a page is headed by the first section that begins on it, or else by the one that runs into it.
#let section-on(page, sections, earlier) = {
  let (low, high) = (0, sections.len())
  while low < high {
    let middle = calc.quo(low + high, 2)
    let found = page-number(sections.at(middle).first())
    if found != none and found < page { low = middle + 1 } else { high = middle }
  }
  let begins = low < sections.len() and page-number(sections.at(low).first()) == page
  if begins { sections.at(low).last() } else if low > 0 { sections.at(low - 1).last() } else { earlier }
}

// `line` has a look and, for each kind of page, its slots. A slot is text and the names of fields by turns.
#let page-line(line, run) = context {
  let first = page-number(run.start)
  let number = here().page()
  if first == none or run.bare.any(name => page-number(name) == number) { return }
  let verso = style.page.twoSided and calc.even(number)
  let slots = if run.opens and number == first { line.opening } else if verso { line.verso } else { line.recto }
  if slots.all(slot => slot == none) { return }
  let field(name) = if name == "folio" {
    // The head comes before the text of its page, and so before a change of the folio in that text.
    let changed = run.renumbered.map(place-of).find(spot => spot != none and spot.page() == number)
    if run.numbering != none { text(style: "normal", tracking: 0pt, folio(if changed == none { here() } else { changed })) }
  } else if name == "section" { section-on(number, run.sections, run.section) } else if name == "chapter" { run.chapter } else { line.at(name) }
  let (inner, middle, outer) = slots.map(slot => if slot != none {
    slot.enumerate().map(((index, part)) => if calc.odd(index) { field(part) } else { [#part] }).join()
  })
  let (before, after) = if verso { (outer, inner) } else { (inner, outer) }
  (line.look)(block(width: 100%, stroke: line.rule, outset: (y: 0.5em), {
    if middle != none { place(center + line.edge, middle) }
    par(justify: false, box(height: text.top-edge) + before + h(1fr) + after)
  }))
}

// Ends columns level, by taking from the foot of the last page the room that finl found unused in the layout before.
#let level-columns(name) = {
  probe(name + "-last")
  place(top, [#m#label(name + "-top")])
  place(bottom, [#m#label(name + "-bottom")])
  context {
    let lines = adjustment(name, default: 0)
    let room = block(height: lines * 1pt, [#m#label(name + "-room")])
    if lines > 0 { place(bottom, float: true, scope: "parent", clearance: 0pt, room) }
  }
}

#let to-recto(numbering) = {
  set page(numbering: numbering)
  pagebreak(weak: true, to: "odd")
}

// Pages that share their numerals, their columns and their chapter. Typst lays runs out side by side, on all cores.
#let run(lines, settings, body) = page(
  numbering: settings.numbering,
  columns: settings.columns,
  header: if not settings.plain and lines.header != none { page-line(lines.header, settings) },
  footer: if not settings.plain and lines.footer != none { page-line(lines.footer, settings) },
  body,
)
