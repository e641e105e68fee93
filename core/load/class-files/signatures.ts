// Descriptors and generic signatures (JVMS 4.3, 4.7.9.1) as type nodes.
import { LIMITS } from '../../source/limits.ts';
import type { Range } from '../../source/source-file.ts';
import type { PrimitiveName, TypeNode, TypeNodeOf, TypeParameter } from '../../syntax/tree.ts';
import { type ClassFile, damaged } from './class-file.ts';

/** A class file, and the one range that all of its nodes have. */
export interface Origin {
  readonly file: ClassFile;
  readonly range: Range;
}

const PRIMITIVES: Readonly<Record<string, PrimitiveName | undefined>> = {
  Z: 'boolean',
  B: 'byte',
  S: 'short',
  C: 'char',
  I: 'int',
  J: 'long',
  F: 'float',
  D: 'double',
  V: 'void',
};

export function classType({ file, range }: Origin, binaryName: string): TypeNodeOf<'binary'> {
  const names: string[] = [];
  let outermost = binaryName;
  for (let nesting = file.nestings.get(outermost); nesting; nesting = file.nestings.get(outermost)) {
    if (names.unshift(nesting.simpleName) > LIMITS.nesting) throw damaged();
    outermost = nesting.outer;
  }
  const slash = outermost.lastIndexOf('/');
  const name = outermost.slice(slash + 1);
  // Older compilers did not list the member classes that only a descriptor mentions.
  names.unshift(...(file.release < 8 && names.length === 0 ? name.split(/(?<=\w)\$(?=[A-Z])/) : [name]));
  return { kind: 'binary', range, packageName: outermost.slice(0, Math.max(slash, 0)).replaceAll('/', '.'), names };
}

export class SignatureReader {
  readonly #origin: Origin;
  readonly #text: string;
  #at = 0;

  constructor(origin: Origin, text: string) {
    this.#origin = origin;
    this.#text = text;
  }

  get atEnd(): boolean {
    return this.#at >= this.#text.length;
  }

  accept(character: string): boolean {
    if (this.#text[this.#at] !== character) return false;
    this.#at++;
    return true;
  }

  typeParameters(): TypeParameter[] {
    const parameters: TypeParameter[] = [];
    if (!this.accept('<')) return parameters;
    const { range } = this.#origin;
    while (!this.accept('>')) {
      const name = { text: this.#upTo(':'), range };
      const bounds: TypeNode[] = [];
      while (this.accept(':')) if (this.#text[this.#at] !== ':') bounds.push(this.type());
      parameters.push({ range, name, bounds });
    }
    return parameters;
  }

  parameterTypes(): TypeNode[] {
    if (!this.accept('(')) throw damaged();
    const types: TypeNode[] = [];
    while (!this.accept(')')) types.push(this.type());
    return types;
  }

  type(depth = 0): TypeNode {
    if (depth > LIMITS.nesting) throw damaged();
    const { range } = this.#origin;
    if (this.accept('[')) return { kind: 'array', range, element: this.type(depth + 1) };
    if (this.accept('L')) return this.#classType(depth);
    if (this.accept('T')) {
      const name = { text: this.#upTo(';'), range };
      this.#at++;
      return { kind: 'named', range, name };
    }
    const name = PRIMITIVES[this.#text[this.#at++]];
    if (!name) throw damaged();
    return { kind: 'primitive', range, name };
  }

  #classType(depth: number): TypeNode {
    let type = this.#withArguments(classType(this.#origin, this.#upTo('<.;')), depth);
    while (this.accept('.')) {
      if (type.names.length > LIMITS.nesting) throw damaged();
      const { kind, range, packageName } = type;
      const outer = type.args || type.outer ? type : undefined;
      type = this.#withArguments({ kind, range, packageName, names: [...type.names, this.#upTo('<.;')], outer }, depth);
    }
    if (!this.accept(';')) throw damaged();
    return type;
  }

  #withArguments(type: TypeNodeOf<'binary'>, depth: number): TypeNodeOf<'binary'> {
    if (!this.accept('<')) return type;
    const { range } = this.#origin;
    const args: TypeNode[] = [];
    while (!this.accept('>')) {
      if (this.accept('*')) args.push({ kind: 'wildcard', range });
      else if (this.accept('+')) args.push({ kind: 'wildcard', range, upper: this.type(depth + 1) });
      else if (this.accept('-')) args.push({ kind: 'wildcard', range, lower: this.type(depth + 1) });
      else args.push(this.type(depth + 1));
    }
    return { ...type, args };
  }

  /** A name, which is never empty and always has one of `enders` after it. */
  #upTo(enders: string): string {
    const start = this.#at;
    while (!this.atEnd && !enders.includes(this.#text[this.#at])) this.#at++;
    if (this.atEnd || this.#at === start) throw damaged();
    return this.#text.slice(start, this.#at);
  }
}
