export interface XmlElement {
  readonly name: string;
  readonly children: XmlElement[];
  text: string;
}

/** The outermost element. This reads as much XML as Maven's files need: names and text, and no entities. */
export function parseXml(source: string): XmlElement | undefined {
  const document: XmlElement = { name: '', children: [], text: '' };
  const open = [document];
  const pieces = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<(\/?)([^\s<>/]*)([^<>]*)>?|([^<]+)/g;
  for (const [, closing, name, rest, text] of source.matchAll(pieces)) {
    const current = open[open.length - 1];
    if (text) current.text += text;
    else if (closing && open.length > 1) open.pop();
    else if (!closing && /^\w/.test(name ?? '')) {
      const element = { name, children: [], text: '' };
      current.children.push(element);
      if (!rest.endsWith('/')) open.push(element);
    }
  }
  return document.children[0];
}

/** The element at a path of names below `element`. */
export function child(element: XmlElement | undefined, ...names: string[]): XmlElement | undefined {
  return names.reduce((parent, name) => parent?.children.find((candidate) => candidate.name === name), element);
}

export function childText(element: XmlElement | undefined, ...names: string[]): string | undefined {
  return child(element, ...names)?.text.trim() || undefined;
}
