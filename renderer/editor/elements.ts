// The few elements that the editor needs outside Svelte. Text goes in as text nodes, never as markup.
import { STATUS_SHAPES } from '../model/shapes.ts';
import type { Status } from '../model/status.ts';
import { piecesOf } from './language.ts';

const SVG = 'http://www.w3.org/2000/svg';

export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function link(label: string, onclick: () => unknown): HTMLElement {
  return Object.assign(element('button', 'link', label), { onclick });
}

export function codeElement(text: string, isClause = false): HTMLElement {
  return element('code', '', ...piecesOf(text, isClause).map((piece) => element('span', piece.style, piece.text)));
}

export function statusElement(status: Status): SVGElement {
  const icon = document.createElementNS(SVG, 'svg');
  icon.setAttribute('viewBox', '0 0 16 16');
  icon.setAttribute('class', `icon status ${status}`);
  for (const [paint, outline] of STATUS_SHAPES[status]) {
    const path = icon.appendChild(document.createElementNS(SVG, 'path'));
    path.setAttribute('class', paint);
    path.setAttribute('d', outline);
  }
  return icon;
}
