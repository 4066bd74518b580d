// What stands in a line.
#let indented = par.with(first-line-indent: (amount: sheet.indent, all: true))
#let soft = h(0.001pt)

// Without links the text is still a run of its own, as a link's is, so that it is kerned and broken in the same way.
#let link-to(target, body) = if not book.links { text(cjk-latin-spacing: auto, body) } else { link(target, body) }
#let to(name, body) = context {
  let spot = place-of(name)
  if spot == none { body } else { link-to(spot, body) }
}
#let tinted(body) = if book.links and "link" in style.colors { text(fill: rgb(style.colors.link), body) } else { body }

#let page-of(name, wording: none, linked: true) = context {
  let spot = place-of(name)
  let shown = if spot == none { "00" } else if linked { link-to(spot, folio(spot)) } else { folio(spot) }
  if wording == none { return shown }
  let near = if spot != none and not adjustment("plain-wording", default: false) {
    let (own, other) = (here().page(), spot.page())
    let faces = style.page.twoSided and calc.quo(own, 2) == calc.quo(other, 2)
    if own == other { "same" } else if faces and "facing" in wording { "facing" } else if other == own + 1 {
      "next"
    } else if other == own - 1 { "previous" }
  }
  if near != none and near in wording { wording.at(near) } else { wording.before + shown + wording.after }
}

#let page-range(first, last, one, several) = context {
  let same = page-number(first) == page-number(last)
  if same and not adjustment("plain-wording", default: false) { one } else { several }
}

#let code = text.with(
  font: fonts.code,
  size: style.code.scale * 1em,
  dir: ltr,
  hyphenate: false,
  ligatures: false,
  overhang: false,
  number-type: auto,
  tracking: 0pt,
)

// A box sits on the baseline with its bottom edge, so its text must end there.
#let slot(body, ..settings) = box(..settings, text(bottom-edge: "baseline", body))
#let framed(body) = slot(stroke: rules.light, inset: (x: 3pt), outset: (top: 0.1em, bottom: 0.33em), body)

#let fill(kind) = if kind == "dots" {
  let dots = (thickness: 0.09em, cap: "round", dash: (0pt, 0.6em))
  box(width: 1fr, inset: (x: 0.35em), line(start: (100%, 0pt), end: (0%, 0pt), stroke: dots))
} else if kind == "rule" { box(width: 1fr, line(length: 100%, stroke: rules.light)) } else { h(1fr) }

// Typst lets a formula reach 0.7 of the leading beyond its line before it parts the lines.
#let formula(reach, body) = {
  set par(leading: reach / 0.7)
  body
}

// Parts the lines around `body` by whole lines, as far as it needs.
#let strut(body, tolerance: 0.25) = context {
  let flat(body) = measure({
    set text(top-edge: 0pt, bottom-edge: 0pt)
    par(body)
  }).height
  let depth = flat(box(height: 1e4pt) + body) - 1e4pt
  let down = sheet.descent + whole-lines(depth - sheet.descent, tolerance: tolerance)
  let up = sheet.ascent + whole-lines(flat(body) - depth - sheet.ascent, tolerance: tolerance)
  if up + down > baseline + 0.01pt { box(height: up + down, baseline: down) + sym.wj }
}
#let tall-formula(body) = strut(body) + formula(1e3pt, body)
#let tall-box(body) = strut(body, tolerance: 0) + body

#let minipage(width, shift, body, ..frame) = box(width: width, baseline: shift, ..frame, align(start, body))

#let picture(file, width, height, alt: none, labels: ()) = box(width: width, height: height, {
  let shown = image(file, width: width, height: height, fit: "stretch", alt: if alt != "" { alt })
  if alt == "" { pdf.artifact(shown) } else { shown }
  for (x, y, anchor-x, anchor-y, angle, body) in labels {
    place(top + left, dx: x * width, dy: (1 - y) * height, rotate(-angle * 1deg, origin: top + left, context {
      let body = text(top-edge: "bounds", bottom-edge: "bounds", par(justify: false, body))
      let size = measure(body)
      place(top + left, dx: -anchor-x * size.width, dy: (anchor-y - 1) * size.height, box(width: size.width + 1pt, align(left, body)))
    }))
  }
})
#let missing-picture(width, height, name) = box(
  width: width,
  height: height,
  stroke: (thickness: rules.light, dash: "dashed"),
  inset: 0.3em,
  clip: true,
  align(center + horizon, par(justify: false, code(name))),
)

// Notes carry their own numbers, so Typst's counter and its links are not used.
#let note-mark(number) = super(text(style: "normal", number-type: "lining", number))
#let foot-note(name, number, body) = {
  show footnote: _ => if number != "" { h(0pt, weak: true) + sym.wj + to(label(name), note-mark(number)) }
  footnote([#m#label(name)] + body)
}

#let margin-on-right(page) = (not style.page.twoSided or calc.odd(page)) == (book.direction == "ltr")

// Where the margin changes sides, a block can reach into it only if it stays on one page.
#let into-margin(name, width, reach, body, otherwise: none) = context {
  let two-sided = style.page.twoSided
  if two-sided and measure(body, width: width + reach).height > sheet.height { return otherwise }
  let marked = place([#metadata(name)<finl-wide>]) + body + probe(name)
  let toward(page) = if margin-on-right(page) { pad(right: -reach, marked) } else { pad(left: -reach, marked) }
  block(width: 100%, breakable: not two-sided, if two-sided { context toward(here().page()) } else { toward(1) })
}
// The stretches of a page's margin that wide blocks take, from the top down.
#let margin-taken(page) = query(<finl-wide>).map(mark => {
  let start = mark.location().position()
  if start.page > page { return }
  let end = place-of(label(mark.value)).position()
  if end.page < page { return }
  (from: if start.page == page { start.y } else { 0pt }, to: if end.page == page { end.y } else { sheet.full-height })
}).filter(stretch => stretch != none).sorted(key: stretch => stretch.from)

// The tops of the margin notes on one page, moved apart and then up from the foot of the page.
#let margin-tops(notes, taken) = {
  let (first, gap) = (sheet.slug + sheet.top, 0.5 * baseline)
  let (tops, next) = ((), first)
  let meets(y, height, stretch) = y < stretch.to and y + height > stretch.from
  for note in notes {
    let y = calc.max(note.wanted, next)
    for stretch in taken { if meets(y, note.height, stretch) { y = stretch.to + gap } }
    tops.push(y)
    next = y + note.height + gap
  }
  next = first + sheet.height
  for index in range(notes.len()).rev() {
    let height = notes.at(index).height
    let y = calc.min(tops.at(index), next - height)
    for stretch in taken.rev() { if meets(y, height, stretch) { y = stretch.from - gap - height } }
    tops.at(index) = y
    next = y - gap
  }
  tops
}
// A note in a float may be on another page than those around it, so the search goes on past a few.
#let margin-neighbours(index, step, page) = {
  let (notes, missed) = ((), 0)
  while missed < 8 {
    let found = query(label("margin-" + str(index))).at(0, default: none)
    if found == none or found.location().page() != page { missed += 1 } else if found.value != none {
      notes.push((index: index, wanted: found.location().position().y - found.value.ascent, ..found.value))
    }
    index += step
  }
  notes
}

// One that the margin has no room for is reported, and is `otherwise` in the next layout.
#let margin-note(index, ascent, mark, body, otherwise) = context {
  let name = label("margin-" + str(index))
  if adjustment(str(name), default: false) { return [#m#name] + otherwise }
  let body = block(width: sheet.margin.width, body)
  let height = measure(body).height
  sym.wj + mark + sym.wj
  box([#metadata((height: height, ascent: ascent))#name] + context {
    let (page, x, y) = here().position()
    let earlier = margin-neighbours(index - 1, -1, page)
    let notes = (earlier.rev() + margin-neighbours(index, 1, page)).sorted(key: note => note.wanted)
    let at = notes.position(note => note.index == index)
    let taken = margin-taken(page)
    let own = if at == none { y } else { margin-tops(notes, taken).at(at) }
    let needed = earlier.map(note => note.height + 0.5 * baseline).sum(default: 0pt) + height
    if needed > sheet.height or taken.len() > 0 and own < sheet.slug + sheet.top - baseline [#metadata(str(name))<finl-crowded>]
    let edge = if margin-on-right(page) { sheet.full-width - sheet.outer + sheet.margin.gap } else { sheet.outer - sheet.margin.gap - sheet.margin.width }
    place(top + left, dx: sheet.slug + edge - x, dy: own - y, body)
  })
}
