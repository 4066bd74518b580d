words:
  abstract: Abstract
  also: see also
  and: and
  appendix: Appendix
  bibliography: Bibliography
  chapter: Chapter
  contents: Contents
  equation: Equation
  figure: Figure
  footnote: Footnote
  index: Index
  item: Item
  listOfFigures: List of Figures
  listOfListings: Listings
  listOfTables: List of Tables
  listing: Listing
  next: Next
  notes: Notes
  page: page
  part: Part
  previous: Previous
  proof: Proof
  references: References
  section: Section
  see: see
  table: Table
quotes: ["“", "”", "‘", "’"]
# What stands before a page number in print, and what takes its place before the name of a section.
pagePhrases:
  on page: in
  on p.: in
  at page: in
  page: ""
  p.: ""
