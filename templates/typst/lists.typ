// Lists, the contents and the index.
#let item-gap(compact) = if compact == true { baseline - body-size } else { 0.55 * baseline }

#let items(compact: false, entries) = block(grid(
  columns: (auto, 1fr),
  column-gutter: 0.5em,
  row-gutter: item-gap(compact),
  align: (end, start),
  ..entries.map(((label, body)) => (h(0.8em) + if label == none { "•" } else { label }, body)).flatten(),
))

#let term(body) = h(-1.5em) + strong(if body == none { [] } else { body }) + h(0.5em)
#let description(compact: false, entries) = block(inset: (left: 1.5em), for entry in entries {
  block(width: 100%, spacing: item-gap(compact), entry)
})

#let contents(entries) = {
  let top = calc.min(1, ..entries.map(entry => entry.first()))
  set par(justify: false, first-line-indent: 0pt)
  for (level, number, target, title) in entries {
    let major = level <= 0 or (book.type == "article" and level == 1 and entries.any(entry => entry.first() > 1))
    let (indent, room) = if major { (0em, 1.7em) } else { (if top < 1 { 1.7em } else { 0em } + (level - 1) * 2.6em, 2.6em) }
    let line = if number != none { box(width: room, number) } + title + " " + fill(if major { "blank" } else { "dots" })
    block(above: if major { baseline } else { baseline - body-size }, below: 0pt, inset: (left: indent), sticky: major, {
      set text(weight: "bold") if major
      par(hanging-indent: room, to(target, line + box(width: 2em, align(end, page-of(target, linked: false)))))
    })
  }
}

#let index(entries) = columns(2, {
  set text(size: 0.9 * body-size)
  set par(justify: false, first-line-indent: 0pt)
  for entry in entries {
    if entry.letter != none { v(baseline, weak: true) }
    let pages = context {
      let places = entry.locators.map(locator => place-of(locator.target)).filter(place => place != none)
      places.dedup(key: place => place.page()).map(place => ", " + link(place, folio(place))).join()
    }
    par(hanging-indent: 2em, h(entry.depth * 1em) + entry.body + pages + entry.see.map(see => ", " + see).join())
  }
})
