// Measures, marks and the baseline grid. `style`, `book`, `fonts` and `sheet` are defined before these files are read.
//
// A line of text is a box exactly one baseline tall, and nothing stands between lines. So a distance from baseline to
// baseline is a plain sum, and a flow stays on the grid as long as all else in it is a whole number of lines tall.
#let body-size = style.text.size * 1pt
#let baseline = style.text.baseline * 1pt
#let rules = (light: 0.4pt, heavy: 0.8pt)

// A place in the text is an `m` with a label.
#let m = metadata(none)
#let place-of(name) = {
  let found = query(name)
  if found.len() > 0 { found.first().location() }
}
#let page-number(name) = {
  let found = place-of(name)
  if found != none { found.page() }
}
#let folio(spot) = {
  let pattern = spot.page-numbering()
  numbering(if pattern == none { "1" } else { pattern }, ..counter(page).at(spot))
}
// Marks the spot that the flow has reached. A bare mark would move on with whatever follows it.
#let probe(name) = place([#m#label(name)])

// What finl has decided after looking at an earlier layout. Only what reads this is laid out again.
#let adjustments() = json("/adjustments.json")
#let adjustment(key, default: none) = adjustments().at(key, default: default)

#let report(ids, probes) = context [#metadata((
  folios: ids.map(place-of).map(spot => if spot != none { folio(spot) }),
  probes: probes.map(name => place-of(label(name))).map(spot => if spot != none {
    let (page, x, y) = spot.position()
    (page: page, x: x.pt() - sheet.slug.pt(), y: y.pt() - sheet.slug.pt())
  }),
))<finl-report>]

// `too-wide` stands in something that had to be made smaller, and `about` says which node that is.
#let too-wide = [#metadata(none)<finl-fit>]
#let about(node) = [#metadata(node)<finl-fit>]

#let whole-lines(height, tolerance: 0.001) = calc.max(0, calc.ceil(height / baseline - tolerance)) * baseline

// An unbreakable block that, with the room around it, takes whole lines. Whole lines of that room vanish at a page's top.
#let snap(width, above, below, sticky: false, body) = context {
  let height = measure(body, width: width).height
  let total = calc.max(whole-lines(above + height + below, tolerance: 0.3), whole-lines(height, tolerance: 0.15))
  let share = if above + below > 0pt { above / (above + below) } else { 0 }
  let room = calc.max(0pt, (total - height) * share)
  let outside = calc.floor(room / baseline + 0.001) * baseline
  let own = calc.min(total - outside, whole-lines(room - outside + height, tolerance: 0.15))
  block(width: 100%, height: own, above: outside, below: total - outside - own, breakable: false, sticky: sticky, {
    v(room - outside)
    block(width: 100%, height: height, spacing: 0pt, breakable: false, body)
  })
}

// A block that may break across pages. Where it ends is known only from the layout, and the grid is taken up from there.
#let resume(name, above, below, body) = {
  block(width: 100%, above: above, below: 0pt, body)
  probe(name)
  context {
    let spot = place-of(label(name))
    let used = if spot == none { 0pt } else { spot.position().y - sheet.slug - sheet.top }
    v(whole-lines(used + below, tolerance: 0.15) - used)
  }
}

// A block of any height with room around it. One taller than `most` of a page may break across pages.
#let set-off(name, width, above, below, grid: false, sticky: false, most: 0.4, body) = context {
  let tall = measure(body, width: width).height > most * sheet.height
  if not grid { block(width: 100%, above: above, below: below, breakable: tall, sticky: sticky, body) } else if tall {
    resume(name, above, below, body)
  } else { snap(width, above, below, sticky: sticky, body) }
}
