import { type TexFont, texFont } from './fonts.ts';

/** One thing on a page of TeX's output, at a place in points with y downwards. */
export type Mark = { x: number; y: number } & (
  | { type: 'special'; text: string }
  | { type: 'rule'; width: number; height: number }
  | { type: 'character'; code: number; font: TexFont; size: number }
);

const UNITS_PER_POINT = 65536;
/** The first opcode of each kind in the DVI format. */
const OP = {
  set: 128,
  setRule: 132,
  put: 133,
  putRule: 137,
  page: 139,
  push: 141,
  pop: 142,
  right: 143,
  w: 147,
  x: 152,
  down: 157,
  y: 161,
  z: 166,
  font: 171,
  longFont: 235,
  special: 239,
  defineFont: 243,
  preamble: 247,
  postamble: 248,
};

export function readPages(dvi: Buffer): Mark[][] {
  const pages: Mark[][] = [];
  const fonts = new Map<number, { font: TexFont; size: number }>();
  let at = 0;
  let state = { h: 0, v: 0, w: 0, x: 0, y: 0, z: 0 };
  const stack: (typeof state)[] = [];
  let current: { font: TexFont; size: number } | undefined;
  const take = (count: number) => {
    at += count;
    return dvi.subarray(at - count, at);
  };
  const unsigned = (count: number) => take(count).readUIntBE(0, count);
  const points = (count: number) => take(count).readIntBE(0, count) / UNITS_PER_POINT;
  const here = () => ({ x: state.h, y: state.v });
  const character = (code: number, advances: boolean) => {
    if (!current) return;
    pages.at(-1)?.push({ type: 'character', code, ...current, ...here() });
    if (advances) state.h += current.font.width(code) * current.size;
  };
  const spacing = (register: 'w' | 'x' | 'y' | 'z', op: number) => {
    if (op > OP[register]) state[register] = points(op - OP[register]);
    return state[register];
  };
  for (let op = unsigned(1); op < OP.postamble; op = unsigned(1)) {
    if (op < OP.set) character(op, true);
    else if (op === OP.setRule || op === OP.putRule) {
      const [height, width] = [points(4), points(4)];
      if (height > 0 && width > 0) pages.at(-1)?.push({ type: 'rule', width, height, ...here() });
      if (op === OP.setRule) state.h += width;
    } else if (op < OP.setRule) character(unsigned(op - OP.set + 1), true);
    else if (op < OP.putRule) character(unsigned(op - OP.put + 1), false);
    else if (op === OP.page) {
      take(44);
      pages.push([]);
      state = { h: 0, v: 0, w: 0, x: 0, y: 0, z: 0 };
    } else if (op === OP.push) stack.push({ ...state });
    else if (op === OP.pop) state = stack.pop() ?? state;
    else if (op < OP.right) continue;
    else if (op < OP.w) state.h += points(op - OP.right + 1);
    else if (op < OP.down) state.h += spacing(op < OP.x ? 'w' : 'x', op);
    else if (op < OP.y) state.v += points(op - OP.down + 1);
    else if (op < OP.font) state.v += spacing(op < OP.z ? 'y' : 'z', op);
    else if (op < OP.special) current = fonts.get(op < OP.longFont ? op - OP.font : unsigned(op - OP.longFont + 1));
    else if (op < OP.defineFont) {
      const text = take(unsigned(op - OP.special + 1)).toString('latin1');
      pages.at(-1)?.push({ type: 'special', text, ...here() });
    } else if (op < OP.preamble) {
      const [number, , size] = [unsigned(op - OP.defineFont + 1), take(4), points(4), take(4)];
      fonts.set(number, { size, font: texFont(take(unsigned(1) + unsigned(1)).toString('latin1')) });
    } else {
      take(13);
      take(unsigned(1));
    }
  }
  return pages;
}
