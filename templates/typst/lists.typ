// Lists, the contents and the index.

// A label hangs from the first line of its item, so that they share a baseline however tall that line is.
#let hang(width, gap, label) = h(-width) + slot(width: width - gap, align(end, par(justify: false, label))) + h(gap)
// Of Typst's three lists, all of which are tagged, this one alone is not a grid and lays its items out only once.
#let items(width, gap, bodies) = terms(
  separator: [],
  indent: width,
  hanging-indent: 0pt,
  spacing: gap,
  tight: false,
  ..bodies.map(body => terms.item([], body)),
)

#let entry(name, indent, room, end-room, above, sticky, leaders, number, title) = block(
  width: 100%,
  above: above,
  below: 0pt,
  sticky: sticky,
  breakable: false,
  inset: if book.direction == "rtl" { (right: indent, left: end-room) } else { (left: indent, right: end-room) },
  par(hanging-indent: room, linebreaks: "simple", context {
    let spot = place-of(name)
    let page = slot(width: end-room, align(end, if spot != none { folio(spot) }))
    let line = if number != none { slot(width: room, number) } + title + fill(leaders) + sym.wj + page + h(-end-room)
    if spot == none { line } else { link-to(spot, line) }
  }),
)

// A link to a place costs several times one to a page, but only it is announced by the page's folio.
#let page-link(spot) = link-to(if style.pdf.accessible { spot } else { (page: spot.page(), x: 0pt, y: 0pt) }, folio(spot))

// Ranges, and three or more pages in a row, become one locator. An emphasised page keeps its own.
#let page-list(locators) = {
  if locators.len() == 1 and locators.first().slice(1) == (none, none) {
    let spot = place-of(locators.first().first())
    return if spot != none { ", " + page-link(spot) }
  }
  let spans = ()
  for (from, until, emphasis) in locators {
    let first = place-of(from)
    if first == none { continue }
    let last = if until != none { place-of(until) }
    if last == none or last.page() < first.page() { last = first }
    spans.push((first: first, last: last, from: first.page(), to: last.page(), emphasis: emphasis, ranged: last.page() > first.page()))
  }
  let marked = spans.filter(span => span.emphasis != none).map(span => span.from)
  let merged = ()
  for span in spans.sorted(key: span => span.from) {
    if span.emphasis == none and not span.ranged and span.from in marked { continue }
    let at = merged.len() - 1
    while at >= 0 and merged.at(at).emphasis != span.emphasis { at -= 1 }
    let open = if at >= 0 { merged.at(at) }
    if open == none or span.from > open.to + 1 or span.first.page-numbering() != open.first.page-numbering() { merged.push(span) } else if span.to > open.to {
      merged.at(at) = (..open, last: span.last, to: span.to, ranged: open.ranged or span.ranged)
    }
  }
  for span in merged {
    let shown = page-link(span.first)
    if span.to > span.from { shown += if span.ranged or span.to > span.from + 1 { "–" } else { ", " } + page-link(span.last) }
    ", " + if span.emphasis == "bold" { strong(shown) } else if span.emphasis == "italic" { emph(shown) } else { shown }
  }
}

// The first layout knows no page numbers, so nothing is gained by setting the index in it.
// `arrange` is told its height, for which only the entries that may need a second line are measured.
#let index(name, line, width, arrange, entries) = probe(name) + context if place-of(label(name)) != none {
  let height = 0pt
  let body = for (depth, letter, sticky, long, locators, term, see) in entries {
    if letter != none {
      v(line, weak: true)
      height += line
    }
    if letter not in (none, "") and style.index.letters {
      block(sticky: true, spacing: 0pt, strong(letter))
      height += line
    }
    let shown = par(hanging-indent: 2.4em, if depth > 0 { h(calc.min(depth, 2) * 1em) } + term + page-list(locators) + see)
    height += if long { measure(shown, width: width).height } else { line }
    if sticky { block(sticky: true, spacing: 0pt, shown) } else { shown }
  }
  arrange(body, height)
}
