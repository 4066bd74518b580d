/** A stretch that two texts share. */
export interface Match {
  source: number;
  printed: number;
  length: number;
}

/** So many letters, found once in each text, are surely the same place. */
const LANDMARK = 24;
/** Between landmarks, shorter and shorter likenesses count. */
const LIKENESSES = [12, 5];
const HASH_FACTOR = 0x01000193;
/** One stretch in sixteen is tried as a landmark, chosen by its hash so that both texts choose alike. */
const SAMPLE_SHIFT = 28;
const REPEATED = -1;

/** Where each sampled stretch starts, by its hash. */
function samples(text: string): Map<number, number> {
  const found = new Map<number, number>();
  let leaving = 1;
  for (let count = 0; count < LANDMARK; count++) leaving = Math.imul(leaving, HASH_FACTOR);
  for (let at = 0, hash = 0; at < text.length; at++) {
    hash = (Math.imul(hash, HASH_FACTOR) + text.charCodeAt(at)) | 0;
    if (at >= LANDMARK) hash = (hash - Math.imul(leaving, text.charCodeAt(at - LANDMARK))) | 0;
    if (at >= LANDMARK - 1 && hash >>> SAMPLE_SHIFT === 0)
      found.set(hash, found.has(hash) ? REPEATED : at + 1 - LANDMARK);
  }
  return found;
}

/** The longest chain of landmarks that has the same order in both texts. */
function landmarks(source: string, printed: string): Match[] {
  type Link = Match & { before?: Link };
  const inPrint = samples(printed);
  const ends: Link[] = [];
  for (const [hash, at] of samples(source)) {
    const there = inPrint.get(hash) ?? REPEATED;
    if (at === REPEATED || there === REPEATED || !printed.startsWith(source.slice(at, at + LANDMARK), there)) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((ends[middle]?.printed ?? 0) < there) low = middle + 1;
      else high = middle;
    }
    ends[low] = { source: at, printed: there, length: LANDMARK, before: ends[low - 1] };
  }
  const chain: Match[] = [];
  for (let link = ends.at(-1); link; link = link.before) chain.push(link);
  return chain.reverse();
}

/** Adds the nearest likenesses of `size` letters between two matches. It takes time in proportion to the gap. */
function bridge(source: string, printed: string, from: Match, to: Match, size: number, into: Match[]): void {
  let [here, there] = [from.source + from.length, from.printed + from.length];
  const [inSource, inPrint] = [new Map<string, number>(), new Map<string, number>()];
  if (to.source - here < size || to.printed - there < size) return;
  for (let step = 0; here + step + size <= to.source || there + step + size <= to.printed; step++) {
    const own = here + step + size <= to.source ? source.slice(here + step, here + step + size) : '';
    const other = there + step + size <= to.printed ? printed.slice(there + step, there + step + size) : '';
    if (own && !inSource.has(own)) inSource.set(own, here + step);
    if (other && !inPrint.has(other)) inPrint.set(other, there + step);
    const found = inPrint.has(own) ? own : other;
    const [start, printedStart] = [inSource.get(found), inPrint.get(found)];
    if (start === undefined || printedStart === undefined) continue;
    [here, there] = [start, printedStart];
    while (here < to.source && there < to.printed && source[here] === printed[there])
      [here, there] = [here + 1, there + 1];
    into.push({ source: start, printed: printedStart, length: here - start });
    inSource.clear();
    inPrint.clear();
    step = -1;
  }
}

/** Makes each match as long as it can be without running into its neighbours, and joins those that meet. */
function grown(source: string, printed: string, matches: readonly Match[]): Match[] {
  const output: Match[] = [];
  for (const match of matches) {
    const last = output.at(-1) ?? { source: 0, printed: 0, length: 0 };
    if (output.length === 0) output.push(last);
    const room = Math.min(match.source - last.source, match.printed - last.printed);
    last.length = Math.min(last.length, room);
    while (last.length < room && source[last.source + last.length] === printed[last.printed + last.length])
      last.length++;
    if (last.length === room && match.source - last.source === match.printed - last.printed) {
      last.length += match.length;
      continue;
    }
    let back = 0;
    while (back < room - last.length && source[match.source - back - 1] === printed[match.printed - back - 1]) back++;
    output.push({ source: match.source - back, printed: match.printed - back, length: match.length + back });
  }
  return output;
}

/** What the two texts share, in order. What only one of them has, such as a note or a float, lies between matches. */
export function align(source: string, printed: string): Match[] {
  const end = { source: source.length, printed: printed.length, length: 0 };
  let matches = grown(source, printed, [...landmarks(source, printed), end]);
  for (const size of LIKENESSES) {
    const more: Match[] = [];
    for (const [index, match] of matches.entries()) {
      more.push(match);
      bridge(source, printed, match, matches[index + 1] ?? end, size, more);
    }
    matches = grown(source, printed, [...more, end]);
  }
  return matches.filter((match) => match.length > 0);
}
