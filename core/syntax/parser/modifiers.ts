import { JAVA_MODIFIERS } from '../lexer/keywords.ts';
import { CLOSE_JML, OPEN_JML } from '../lexer/token.ts';
import type { Annotation, Expression, Modifiers, Name, QualifiedName } from '../tree.ts';
import type { TypeDeclaration } from '../tree/declarations.ts';
import { parseExpression } from './expressions.ts';
import { isJmlModifier, modifiersEnd, startsTypeDeclaration, typeModifiersEnd } from './lookahead.ts';
import type { Parser } from './parser.ts';
import { parseBracedList } from './primaries.ts';

export const NO_MODIFIERS: Modifiers = { words: [], annotations: [] };

/** Gathers the modifiers of one declaration, which may be written in several places. */
export class ModifierList {
  readonly #words: Name[] = [];
  readonly #annotations: Annotation[] = [];
  /** Java's modifiers, and `ghost` and `model`, where they stand in an annotation. */
  readonly #forAnnotationsOnly: Name[] = [];

  /** Set by `takeClassMapping`. */
  mappedTo: TypeDeclaration['mappedTo'];

  get isEmpty(): boolean {
    return this.#words.length + this.#annotations.length === 0;
  }

  has(word: string): boolean {
    return this.#words.some(({ text }) => text === word);
  }

  /** Takes one modifier or Java annotation, if there is one. */
  takeOne(p: Parser): boolean {
    const { text, inJml } = p.token;
    if (text === '@' && p.peek().text !== 'interface') {
      this.#annotations.push(parseAnnotation(p));
    } else if (JAVA_MODIFIERS.has(text) || (inJml && isJmlModifier(p, p.index))) {
      const name = p.takeName();
      if (inJml && (JAVA_MODIFIERS.has(text) || text === 'ghost' || text === 'model'))
        this.#forAnnotationsOnly.push(name);
      this.add(p, text[0] === '\\' ? { text: text.slice(1), range: name.range } : name);
    } else if (text === 'sealed' && precedesType(p, p.index + 1)) {
      this.add(p, p.takeName());
    } else if (text === 'non' && p.peek().text === '-' && p.peek(2).text === 'sealed') {
      const start = p.token.start;
      p.moveTo(p.index + 3);
      this.add(p, { text: 'non-sealed', range: p.rangeFrom(start) });
    } else return false;
    return true;
  }

  /** Takes modifiers, and whole annotation comments that hold nothing else. */
  takeAll(p: Parser): this {
    for (;;) {
      if (p.at(OPEN_JML) && holdsOnlyModifiers(p)) {
        p.advance();
        while (this.takeOne(p));
        p.expect(CLOSE_JML);
      } else if (!this.takeOne(p)) return this;
    }
  }

  /** Takes the modifiers that ESC/Java allows after a name or an initializer. */
  takeTrailing(p: Parser): void {
    if (p.at(OPEN_JML) && !p.atNewLine() && holdsOnlyModifiers(p)) {
      p.advance();
      while (this.takeOne(p));
      p.expect(CLOSE_JML);
    } else while (isJmlModifier(p, p.index) && !p.token.opensComment) this.takeOne(p);
  }

  add(p: Parser, word: Name): void {
    if (!this.has(word.text)) this.#words.push(word);
    else if (JAVA_MODIFIERS.has(word.text) && !this.#forAnnotationsOnly.some(({ text }) => text === word.text)) {
      p.caution(`The modifier "${word.text}" is repeated`, word.range);
    }
  }

  /** A compiler does not see annotations, so on a Java declaration they must not change what Java means. */
  finish(p: Parser, inAnnotation: boolean, allowed?: string): Modifiers {
    const misplaced = inAnnotation ? [] : this.#forAnnotationsOnly.filter(({ text }) => text !== allowed);
    for (const { text, range } of misplaced) {
      p.error(`"${text}" stands in an annotation, but the declaration that it modifies does not`, range);
    }
    if (this.isEmpty) return NO_MODIFIERS;
    return { words: this.#words.filter((word) => !misplaced.includes(word)), annotations: this.#annotations };
  }
}

function precedesType(p: Parser, index: number): boolean {
  return startsTypeDeclaration(p, modifiersEnd(p, index));
}

function holdsOnlyModifiers(p: Parser): boolean {
  let at = p.index + 1;
  while (isJmlModifier(p, at)) at++;
  return p.tokenAt(at).text === CLOSE_JML;
}

export function parseModifiers(p: Parser): Modifiers {
  return new ModifierList().takeAll(p).finish(p, p.token.inJml);
}

/** The annotations and nullness inside a type; undefined where there are none. */
export function parseTypeModifiers(p: Parser): Modifiers | undefined {
  const end = typeModifiersEnd(p, p.index);
  if (end === p.index) return undefined;
  const words: Name[] = [];
  const annotations: Annotation[] = [];
  while (p.index < end && !p.atEnd()) {
    if (p.token.kind === 'marker') p.advance();
    else if (p.at('@')) annotations.push(parseAnnotation(p));
    else words.push({ text: p.token.text.replace('\\', ''), range: p.rangeOf(p.advance()) });
  }
  return { words, annotations };
}

/** Stops before a final `.*`. */
export function parseQualifiedName(p: Parser): QualifiedName {
  const names = [p.name()];
  while (p.at('.') && p.peek().text !== '*') {
    p.advance();
    names.push(p.name());
  }
  return names;
}

function parseAnnotation(p: Parser): Annotation {
  const start = p.expect('@').start;
  const name = parseQualifiedName(p);
  const args = p.at('(') ? p.parenthesizedList(parseAnnotationArgument) : [];
  return { range: p.rangeFrom(start), name, args };
}

function parseAnnotationArgument(p: Parser): Annotation['args'][number] {
  if (p.peek().text !== '=') return { value: parseAnnotationValue(p) };
  const name = p.name();
  p.advance();
  return { name, value: parseAnnotationValue(p) };
}

export function parseAnnotationValue(p: Parser): Expression {
  if (p.at('{')) return parseBracedList(p, parseAnnotationValue);
  if (!p.at('@')) return parseExpression(p);
  p.enter();
  const annotation = parseAnnotation(p);
  return p.leave({ kind: 'annotation', range: annotation.range, annotation });
}
