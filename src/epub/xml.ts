import type { ElementContent, Properties } from 'hast';
import { toXast } from 'hast-util-to-xast';
import type { Metadata } from '../document/tree.ts';
import { element, words } from '../hast/state.ts';
import { serialise } from '../images/xml-text.ts';

export type XmlNode = Extract<Parameters<typeof serialise>[0], { type: 'element' | 'text' }>;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function x(
  name: string,
  attributes: Record<string, string | undefined>,
  children: string | XmlNode[] = [],
): XmlNode {
  return {
    type: 'element',
    name,
    attributes,
    children: typeof children === 'string' ? [{ type: 'text', value: children }] : children,
  };
}

export const xmlFile = (root: XmlNode): string => DECLARATION + serialise(root, { closeEmptyElements: true });

export function xhtmlFile(
  title: string,
  body: ElementContent[],
  { language, direction }: Metadata,
  properties: Properties = {},
): string {
  const head = element('head', {}, [
    element('title', {}, [words(title)]),
    element('link', { rel: ['stylesheet'], href: 'style.css' }),
  ]);
  const root = { 'xmlns:epub': 'http://www.idpf.org/2007/ops', lang: language, xmlLang: language, dir: direction };
  const html = element('html', root, [head, element('body', { className: ['finl'], ...properties }, body)]);
  // An HTML parser, which some reading systems use, takes `</br>` for a second break.
  return `${DECLARATION}<!DOCTYPE html>\n${serialise(toXast(html)).replace(/><\/(br|hr|img|link|col)>/g, '/>')}`;
}
