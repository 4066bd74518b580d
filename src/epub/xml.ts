import type { ElementContent } from 'hast';
import { toXast } from 'hast-util-to-xast';
import { toXml } from 'xast-util-to-xml';
import type { Metadata } from '../document/tree.ts';
import { element, words } from '../hast/state.ts';

type XmlNode = Extract<Parameters<typeof toXml>[0], { type: 'element' | 'text' }>;

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export function x(
  name: string,
  attributes: Record<string, string | undefined>,
  ...children: (XmlNode | string)[]
): XmlNode {
  return {
    type: 'element',
    name,
    attributes,
    children: children.map((child) => (typeof child === 'string' ? { type: 'text', value: child } : child)),
  };
}

/** XML forbids `]]>` in text, which the serialiser lets through. */
const serialise: typeof toXml = (tree, options) => toXml(tree, options).replaceAll(']]>', ']]&gt;');

export const xmlFile = (root: XmlNode): string => DECLARATION + serialise(root, { closeEmptyElements: true });

export function xhtmlFile(title: string, body: ElementContent[], { language, direction }: Metadata): string {
  const head = element('head', {}, [
    element('title', {}, [words(title)]),
    element('link', { rel: ['stylesheet'], href: 'style.css' }),
  ]);
  const properties = {
    'xmlns:epub': 'http://www.idpf.org/2007/ops',
    lang: language,
    xmlLang: language,
    dir: direction,
  };
  const html = element('html', properties, [head, element('body', { className: ['finl'] }, body)]);
  return `${DECLARATION}<!DOCTYPE html>\n${serialise(toXast(html))}`;
}
