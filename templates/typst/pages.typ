// The page: its size, running heads and folios, and the headings that start one.
#let bare-page = [#metadata(none)<finl-bare>]
#let break-to(kind) = if kind == "recto" and style.page.twoSided {
  [#metadata(none)<finl-gap>]
  pagebreak(weak: true, to: "odd")
  [#metadata(none)<finl-gap>]
} else if kind == "column" and style.page.columns > 1 { colbreak(weak: true) } else { pagebreak(weak: true) }

#let page-kind() = {
  let number = here().page()
  let on-page(name) = query(name).any(found => found.location().page() == number)
  let gaps = query(<finl-gap>).map(found => found.location().page()).chunks(2)
  if on-page(<finl-bare>) or gaps.any(gap => gap.first() < number and number < gap.last()) { "bare" } else if (
    on-page(<finl-opening>) or book.type == "article"
  ) { "opening" } else { "running" }
}

#let running-head = context if page-kind() == "running" {
  let number = here().page()
  let verso = style.page.twoSided and calc.even(number)
  let heads = query(<finl-head>).filter(found => found.location().page() <= number).map(found => found.value)
  let shown = heads.rev().find(head => not verso or head.depth == 1)
  let title = if shown != none { emph(shown.body) }
  set text(size: 0.9 * body-size)
  if verso { folio(here()) + h(1fr) + title } else { title + h(1fr) + folio(here()) }
}

#let whole-book(body) = {
  set document(title: book.title, author: book.authors)
  set page(
    width: style.page.size.width * 1pt,
    height: style.page.size.height * 1pt,
    margin: {
      let (top, bottom, inner, outer) = style.page.margins
      (top: top * 1pt, bottom: bottom * 1pt, inside: inner * 1pt, outside: outer * 1pt)
    },
    columns: style.page.columns,
    numbering: if book.startsInFront { "i" } else { "1" },
    header: running-head,
    footer: context if page-kind() == "opening" { align(center, text(size: 0.9 * body-size, folio(here()))) },
  )
  let height = baseline / body-size
  set text(
    font: style.text.font,
    size: body-size,
    lang: book.language,
    dir: if book.direction == "rtl" { rtl } else { ltr },
    top-edge: 0.75em,
    bottom-edge: -0.25em,
  )
  set par(
    justify: style.text.justify,
    leading: (height - 1) * 1em,
    spacing: (height - 1) * 1em,
    first-line-indent: 1.25em,
  )
  set block(spacing: 0.75 * baseline)
  set footnote.entry(indent: 0pt)
  body
}

#let head(kind: "section", depth: 1, number: none, name: none, short: [], bookmark: "", hidden: false, target: none, title) = {
  let opens = not hidden and kind in ("part", "chapter") and book.type != "article"
  let numbered(gap) = if number != none { number + h(gap) }
  if opens {
    break-to("recto")
    if kind == "part" { bare-page } else [#metadata(none)<finl-opening>]
  }
  set par(justify: false, first-line-indent: 0pt)
  show heading: _ => {
    set text(hyphenate: false, size: body-size)
    let marks = target + if depth <= 2 [#metadata((depth: depth, body: numbered(0.7em) + short))<finl-head>]
    if hidden { marks } else if opens {
      block(width: 100%, inset: (top: if kind == "part" { 12 } else { 3 } * baseline), below: 2.5 * baseline, sticky: true, {
        marks
        set align(if kind == "part" { center } else { start })
        if number != none { block(below: 1.2 * baseline, text(size: 1.3em, weight: "regular", (name, number).join(" "))) }
        text(size: 2.1em, title)
      })
    } else {
      let size = (part: 1.7, chapter: 1.7, section: 1.35, subsection: 1.15).at(kind, default: 1)
      block(above: size * 1.3 * baseline, below: size * 0.6 * baseline, sticky: true, marks + text(size: size * 1em, numbered(0.8em) + title))
    }
  }
  heading(level: depth, bookmark)
}

#let title-page(body) = {
  pagebreak(weak: true)
  bare-page
  body
  pagebreak(weak: true)
}

#let title-block(own: false, parts) = {
  let body = align(center, for (role, part) in parts {
    set par(justify: false)
    let size = (title: if own { 2.6 } else { 1.8 }, subtitle: 1.4, author: 1.2).at(role, default: 1)
    block(below: if role == "title" { 1.5 } else { 1 } * baseline, text(size: size * 1em, hyphenate: false, part))
  })
  if own { title-page(v(1fr) + body + v(2fr)) } else { block(width: 100%, below: 2 * baseline, body) }
}
