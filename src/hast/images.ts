import type { Element, ElementContent } from 'hast';
import type { Image, ImageLabel, Length } from '../document/tree.ts';
import { classes, css, cssLength, element, fontSize, type State, words } from './state.ts';

/** A picture that stands alone keeps the size that it has on a line this long, where the screen allows. */
const PRINT_LINE_IN_EMS = 30;

const percent = (share: number) => `${Number((share * 100).toFixed(2))}%`;
const scaled = (length: Length, factor: number): Length => ({
  ...length,
  value: Number((length.value * factor).toFixed(2)),
});

function label({ x, y, anchorX, anchorY, angle, children }: ImageLabel, state: State): Element {
  const style = css({
    position: 'absolute',
    left: percent(x),
    bottom: percent(y),
    'transform-origin': '0 100%',
    transform: `rotate(${-(angle ?? 0)}deg) translate(${percent(-anchorX)},${percent(anchorY)})`,
  });
  const outside = [x, y].some((share) => share <= 0 || share >= 1);
  return element('span', { className: classes('image-label', outside && 'outside'), style }, state.all(children));
}

/** A transform takes no room, so a frame keeps as much as the turned picture covers. */
function turned(picture: Element, angle: number, width: Length, ratio: number): Element {
  const [cos = 1, sin = 0] = [Math.cos, Math.sin].map((of) => Math.abs(of((angle * Math.PI) / 180)));
  const [across, down] = [cos + sin / ratio, sin + cos / ratio];
  picture.properties.style = css({
    position: 'absolute',
    left: '50%',
    top: '50%',
    width: percent(1 / across),
    'max-width': 'none',
    transform: `translate(-50%,-50%) rotate(${-angle}deg)`,
  });
  const room = element('span', { style: css({ display: 'block', 'padding-top': percent(down / across) }) });
  const style = css({ width: cssLength(scaled(width, across)) });
  return element('span', { className: ['image-frame'], style }, [room, picture]);
}

export function image(node: Image, state: State): ElementContent {
  const shown = state.image(node);
  if (!shown) return element('span', { id: node.id, className: ['missing-picture'] }, [words(node.alt ?? node.name)]);
  const { src, width, height } = shown;
  const ratio = width && height ? width / height : 1;
  const natural: Length | undefined = width ? { value: width * (node.scale ?? 1), unit: 'pt' } : undefined;
  const wanted = node.width ?? (node.height && scaled(node.height, ratio)) ?? natural;
  const least = wanted?.unit === '%' && cssLength({ ...scaled(wanted, PRINT_LINE_IN_EMS / 100), unit: 'em' });
  // Points become ems, which must not grow with a heading's letters.
  const size = wanted?.unit === 'pt' && !node.angle && fontSize(1, state);
  const style = css({ width: wanted && cssLength(wanted), '--least': least, 'font-size': size });
  let picture = element('img', {
    id: node.id,
    src,
    alt: node.alt ?? '',
    width: width && Math.round(width),
    height: height && Math.round(height),
    style,
    className: classes((shown.mediaType === 'image/svg+xml' || src.endsWith('.svg')) && 'drawing'),
  });
  if (node.labels?.length) {
    picture.properties.style = css({ width: wanted && '100%' });
    const labels = node.labels.flatMap((one) => [label(one, state), words(' ')]);
    picture = element('span', { className: ['image-frame', 'with-labels'], style }, [picture, ...labels]);
  }
  return node.angle && wanted ? turned(picture, node.angle, wanted, ratio) : picture;
}
