// What stands in a line. `style` and `book` are defined before these files are read.
#let body-size = style.text.size * 1pt
#let baseline = style.text.baseline * 1pt
#let rules = (light: 0.4pt, heavy: 0.8pt, double: 1.2pt)

#let mark(id) = [#metadata(none)#label("id:" + id)]
#let place-of(id) = query(label("id:" + id)).map(found => found.location()).at(0, default: none)
#let folio(place) = numbering(if place.page-numbering() == none { "1" } else { place.page-numbering() }, ..counter(page).at(place))
#let to(id, body) = context {
  let place = place-of(id)
  if place == none { body } else { link(place, body) }
}
#let page-of(id, wording: none, linked: true) = context {
  let place = place-of(id)
  if place == none { return "??" }
  let shown = if linked { link(place, folio(place)) } else { folio(place) }
  if wording == none { return shown }
  let key = ("0": "same", "1": "next", "−1": "previous").at(str(place.page() - here().page()), default: "far")
  if wording.at(key, default: none) != none { wording.at(key) } else { wording.before + shown + wording.after }
}
#let report-folios(ids) = context [#metadata(ids.map(place-of).map(place => if place != none { folio(place) }))<finl-folios>]

#let code(body) = text(font: style.code.font, size: 0.82em, hyphenate: false, ligatures: false, body)
#let family(name: none, body) = text(font: if name == "sans" { ("Libertinus Sans", "DejaVu Sans") } else { style.text.font }, body)
#let regular(body) = text(weight: 100, body)
#let sized(by: 1, body) = text(size: by * body-size, body)
#let framed(body) = box(stroke: rules.light, inset: (x: 3pt), outset: (y: 2pt), body)
#let token(kind, body) = if kind == "keyword" { strong(body) } else if kind == "comment" { emph(body) } else { body }
#let drop-cap(lines: 2, body) = text(size: 1.9em, top-edge: "x-height", bottom-edge: "baseline", body)
#let fill(kind) = if kind == "dots" { box(width: 1fr, repeat(gap: 0.4em)[.]) } else if kind == "rule" {
  box(width: 1fr, line(length: 100%, stroke: rules.light))
} else { h(1fr) }
#let note(number: none, body) = footnote(numbering: _ => if number == none { "*" } else { number }, body)

#let text-width = (style.page.size.width - style.page.margins.inner - style.page.margins.outer) * 1pt / style.page.columns
#let text-height = (style.page.size.height - style.page.margins.top - style.page.margins.bottom) * 1pt
#let picture(file, natural, width: none, height: none, angle: none, alt: none) = context {
  let absolute(size) = if type(size) == ratio { size * text-width } else { size.to-absolute() }
  let aspect = natural.at(0) / natural.at(1)
  let wanted = if width != none { absolute(width) } else if height != none { absolute(height) * aspect } else { natural.at(0) }
  let widest = 0.85 * text-height * aspect
  let size = if type(width) == ratio and wanted <= widest { calc.min(width, 100%) } else { calc.min(wanted, text-width, widest) }
  let shown = box(width: size, image(file, width: 100%, alt: alt))
  if angle == none { shown } else { box(rotate(-angle * 1deg, reflow: true, shown)) }
}
#let missing-picture(name) = box(stroke: (thickness: rules.light, dash: "dashed"), inset: 1em, code(name))
#let minipage(width: auto, at: "middle", body) = box(
  width: width,
  baseline: (top: 100% - 0.8em, middle: 50% - 0.3em, bottom: 0pt).at(at),
  align(start, body),
)
