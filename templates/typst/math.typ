// Displayed formulas, and what Typst's own mathematics lacks.
#let math-axis = 0.25em
#let math-denominator = 0.686em
#let math-line = 0.045em

// Text inside a formula.
#let math-words(..looks, body) = {
  set par(leading: 0pt, first-line-indent: 0pt, hanging-indent: 0pt, justify: false)
  set text(font: style.text.font, style: "normal", weight: "regular", top-edge: "cap-height", bottom-edge: "baseline")
  text(..looks, body)
}
#let math-text(..looks, body) = box(math-words(..looks, body))

// A formula in a box that is exactly its size.
#let math-tight(formula) = box({
  set par(leading: 0pt, first-line-indent: 0pt, hanging-indent: 0pt, justify: false)
  set text(top-edge: 0pt, bottom-edge: 0pt)
  formula
})

// A part of a formula that is laid out on its own; `scripts` makes it one piece, which no line break can cut. The whole formula has the description.
#let math-part(formula, alt: " ") = math.equation(alt: alt, math.scripts(formula.body))

// `measure` knows no baseline, so the descent is what the formula adds to a line with a very tall strut.
#let math-size(formula) = {
  let (width, height) = measure(math-tight(formula))
  let descent = measure(math-tight(box(height: 1e4pt) + formula)).height - 1e4pt
  (width: width, ascent: height - descent, descent: descent)
}

// Text that may hold formulas, pictures or tables. What is tall is centred, as an array is.
#let math-inset(body) = context {
  let line = math-words(par(body))
  let height = measure(box(line)).height
  let descent = measure(box(math-words(par(box(height: 1e4pt) + body)))).height - 1e4pt
  let tall = height > (if descent < 0.1pt { 1.3em } else { 2.5em }).to-absolute()
  box(baseline: if tall { height / 2 - math-axis } else { descent }, line)
}

#let math-at(x, y, body) = place(top + left, dx: x, dy: y, body)
#let math-box(width, ascent, descent, body, ..looks) = box(width: width, height: ascent + descent, baseline: descent, ..looks, body)

#let math-rule(width, ascent, descent, inked) = context math-box(width, ascent, descent, none, fill: if inked { text.fill })

// `shift` is a share of the formula's own width.
#let math-padded(formula, width: auto, ascent: auto, descent: auto, shift: 0, raise: 0em) = context {
  let own = math-size(formula)
  let raise = raise.to-absolute()
  let or-else(given, natural) = if given == auto { calc.max(0pt, natural) } else { given }
  let ascent = or-else(ascent, own.ascent + raise)
  let body = math-at(shift * own.width, ascent - own.ascent - raise, box(width: own.width, math-tight(formula)))
  math-box(or-else(width, own.width), ascent, or-else(descent, own.descent - raise), body)
}

#let math-framed(formula, fill: none, round: false) = context {
  let (width, ascent, descent) = math-size(formula)
  let room = if round { 0.15em } else { 0.3em }
  let looks = (fill: fill, stroke: if fill == none { math-line + text.fill }, radius: if round { 50% } else { 0pt })
  math-box(width + 2 * room, ascent + room, descent + room, math-at(room, room, math-tight(formula)), ..looks)
}

#let math-ruled(kind, x, y, across, down) = {
  let stroke = (thickness: math-line, paint: text.fill, dash: if kind == "dashed" { (0.3em, 0.3em) })
  for offset in if kind == "double" { (-0.1em, 0.1em) } else if kind != "" { (0em,) } else { () } {
    let (dx, dy) = if down == 0pt { (0pt, offset) } else { (offset, 0pt) }
    math-at(x + dx, y + dy, line(end: (across, down), stroke: stroke))
  }
}

// An array with rules, spans or uneven rows. Paddings and rules go top, right, bottom, left. A cell with no body is dots.
#let math-grid(anchor, rows) = context {
  let widths = (0pt,) * calc.max(..rows.map(cells => cells.map(cell => cell.span).sum()))
  let rows = rows.map(cells => {
    let column = 0
    for cell in cells {
      let padding = cell.padding.map(side => side.to-absolute())
      ((..cell, ..math-size(cell.body), padding: padding, from: column, to: column + cell.span),)
      column += cell.span
    }
  })
  // As in TeX, the last column of a span takes up what the span needs beyond the others.
  for cell in rows.flatten().sorted(key: cell => cell.span) {
    let needed = cell.width + cell.padding.at(1) + cell.padding.at(3)
    widths.at(cell.to - 1) += calc.max(0pt, needed - widths.slice(cell.from, cell.to).sum())
  }
  let (y, baselines, drawn) = (0pt, (), none)
  for cells in rows {
    let ascent = calc.max(..cells.map(cell => calc.max(cell.ascent, 0.75em.to-absolute()) + cell.padding.at(0)))
    let descent = calc.max(..cells.map(cell => calc.max(cell.descent, 0.25em.to-absolute()) + cell.padding.at(2)))
    let x = 0pt
    for cell in cells {
      let (width, height) = (widths.slice(cell.from, cell.to).sum(), ascent + descent)
      let inside = width - cell.padding.at(1) - cell.padding.at(3)
      let start = x + cell.padding.at(3)
      drawn += if cell.body == none {
        math-at(x, y + ascent, line(length: width, stroke: (thickness: 0.1em, paint: text.fill, cap: "round", dash: (0pt, 0.45em))))
      } else {
        let share = (left: 0, center: 0.5, right: 1).at(cell.align)
        math-at(start + share * (inside - cell.width), y + ascent - cell.ascent, math-tight(cell.body))
      }
      let edges = ((x, y, width, 0pt), (x + width, y, 0pt, height), (x, y + height, width, 0pt), (x, y, 0pt, height))
      for (kind, edge) in cell.rules.zip(edges) { drawn += math-ruled(kind, ..edge) }
      x += width
    }
    baselines.push(y + ascent)
    y += ascent + descent
  }
  let ascent = if anchor == "top" { baselines.first() } else if anchor == "bottom" { baselines.last() } else { y / 2 + math-axis }
  math-box(widths.sum(), ascent, y - ascent, drawn)
}

// The share of a column's spare room that goes before a cell.
#let math-column-share(arrangement, column) = if arrangement == "eqnarray" { (1, 0.5).at(column, default: 0) } else { 1 - calc.rem(column, 2) }

// Where a formula of some width starts. It is centred unless that would run it into its number.
#let math-numbers-left = style.equations.numbers == "left"
#let math-indent(width, number, room, quad) = {
  let spare = room - width
  let before = if math-numbers-left and number <= spare { number } else { 0pt }
  let after = if not math-numbers-left and number <= spare { number } else { 0pt }
  calc.max(0pt, if style.equations.align == "left" { calc.max(before, calc.min(2.5 * quad, spare - after)) } else if 2 * number <= spare {
    spare / 2
  } else { before + (spare - before - after) / 2 })
}

// Rows of a display. Each is a dictionary of `cells`, `tag`, `target` and perhaps `alt`, or else text between rows.
// A display that is too wide is set smaller, and gives `too-wide`.
#let equations(arrangement, rows, too-wide: none) = layout(region => {
  let (room, quad) = (region.width, 1em.to-absolute())
  let measured(row) = (
    ..row,
    widths: row.cells.map(cell => measure(math.equation(block: true, cell)).width),
    number: if row.tag == none { 0pt } else { measure(math-text(par(row.tag))).width + 0.75 * quad },
  )
  let rows = rows.map(row => if type(row) == dictionary { measured(row) } else { row })
  let formulas = rows.filter(row => type(row) == dictionary)
  let widest(of) = calc.max(0pt, ..formulas.map(of))
  let count = calc.max(1, ..formulas.map(row => row.cells.len()))
  let columns = range(count).map(column => widest(row => row.widths.at(column, default: 0pt)))
  let number = widest(row => row.number)
  let pairs = if arrangement == "align" { calc.ceil(count / 2) } else { 1 }
  let apart = calc.clamp((room - columns.sum() - 2 * number) / (pairs + 1) / quad, 1, 6) * quad
  let whole = columns.sum() + (pairs - 1) * apart
  let scale = if whole > room and room > 0pt { room / whole } else { 1 }
  if scale < 0.97 { too-wide }

  set align(left)
  set par(leading: 0pt, first-line-indent: 0pt, hanging-indent: 0pt, justify: false)
  for (index, row) in rows.enumerate() {
    if type(row) != dictionary {
      block(width: 100%, above: 0.5 * baseline, below: 0.5 * baseline, align(start, row))
      continue
    }
    let (body, end) = (none, 0pt)
    let x = 0pt
    for (column, cell) in row.cells.enumerate() {
      if pairs > 1 and column > 0 and calc.even(column) { x += apart }
      let width = row.widths.at(column)
      let start = if arrangement in ("gather", "multline") { 0pt } else { x + math-column-share(arrangement, column) * (columns.at(column) - width) }
      body += h(scale * (start - end)) + cell
      end = start + width
      x += columns.at(column)
    }
    end *= scale
    let indent = if arrangement == "multline" and rows.len() > 1 and index == 0 {
      calc.max(0pt, calc.min(if math-numbers-left { calc.max(quad, row.number) } else { quad }, room - end))
    } else if arrangement == "multline" and rows.len() > 1 and index == rows.len() - 1 {
      calc.max(0pt, room - end - if math-numbers-left { quad } else { calc.max(quad, row.number) })
    } else if arrangement in ("gather", "multline") { math-indent(end, row.number, room, quad) } else { math-indent(scale * whole, number, room, quad) }
    let collides = row.tag != none and row.number > 0.25 * quad + if math-numbers-left { indent } else { room - indent - end }
    let last = index == rows.len() - 1
    block(width: 100%, breakable: false, above: if index > 0 { 0.3em } else { 0pt }, below: if last { 0pt } else { 0.3em }, sticky: not last and index in (0, rows.len() - 2), {
      set text(top-edge: 0.7 * baseline, bottom-edge: -0.3 * baseline, dir: ltr)
      let formula = math.equation(alt: row.at("alt", default: none), math.scripts(math.display(body)))
      let formula = text(size: scale * 1em, formula)
      let tag = if row.tag != none { text(style: "normal", weight: "regular", row.tag) }
      row.target
      par(if tag == none { box(width: indent) + formula } else if not math-numbers-left {
        box(width: indent) + formula + (if collides { linebreak() }) + h(1fr) + tag
      } else if collides { tag + linebreak() + box(width: indent) + formula } else {
        tag + box(width: indent - row.number + 0.75 * quad) + formula
      })
    })
  }
})
