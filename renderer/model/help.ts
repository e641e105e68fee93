// Reads the little Markdown that the page about warnings uses. Nothing in it becomes markup.

export interface Run {
  readonly text: string;
  readonly isCode: boolean;
}

export type Block =
  | { readonly kind: 'code'; readonly text: string }
  | { readonly kind: 'paragraph' | 'item'; readonly runs: readonly Run[] };

/** The blocks below the heading `## title`. Empty where there is no such heading. */
export function sectionOf(markdown: string, title: string): Block[] {
  const section = markdown.split(/^## /m).find((each) => each.split('\n', 1)[0].replaceAll('`', '').trim() === title);
  const body = section?.replace(/^.*\n/, '').replace(/<!--[^]*?-->/g, '') ?? '';
  return body.split(/^```.*$/m).flatMap((part, index): Block[] => {
    if (index % 2 === 1) return [{ kind: 'code', text: part.replace(/^\n|\s+$/g, '') }];
    const paragraphs = part.split(/\n\s*\n|\n(?=- )/).map((text) => text.trim());
    return paragraphs.filter(Boolean).map((text) => ({
      kind: text.startsWith('- ') ? 'item' : 'paragraph',
      runs: runsOf(text.replace(/^- /, '')),
    }));
  });
}

function runsOf(text: string): Run[] {
  const parts = text.replace(/\[([^\]]+)\]\([^)\s]+\.md[^)\s]*\)/g, '$1').split('`');
  return parts.map((part, index) => ({ text: index % 2 ? part : part.replaceAll('**', ''), isCode: index % 2 === 1 }));
}
