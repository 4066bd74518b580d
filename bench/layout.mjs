// Lays out one book, and prints the seconds that the PDF and its page map took: node layout.mjs FILE grid|free
import { loadBook } from '../lib/src/book/load.js';
import { withPageMarkers } from '../lib/src/page-map/index.js';
import { writePdf } from '../lib/src/pdf/index.js';

const book = await loadBook(process.argv[2]);
book.style.text.grid = process.argv[3] === 'grid';
const start = performance.now();
const { bytes, folios } = writePdf(book);
const laidOut = performance.now();
withPageMarkers(book.document, bytes, folios);
console.log(JSON.stringify({ pdf: (laidOut - start) / 1000, map: (performance.now() - laidOut) / 1000 }));
