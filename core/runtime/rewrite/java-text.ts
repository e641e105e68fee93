import type * as Syntax from '../../syntax/tree.ts';

/** A string literal in plain ASCII. `javac` reads a Unicode escape before all else, so none stands for a quote or a line break. */
export function javaString(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/g, (character) => {
    const code = character.charCodeAt(0);
    if (character === '"' || character === '\\') return `\\${character}`;
    return code < 32 ? `\\${code.toString(8).padStart(3, '0')}` : `\\u${code.toString(16).padStart(4, '0')}`;
  });
  return `"${escaped}"`;
}

/** A type as it was written, on one line and without annotations. */
export function writtenType(type: Syntax.TypeNode): string {
  switch (type.kind) {
    case 'named': {
      const args = type.args ? `<${type.args.map(writtenType).join(', ')}>` : '';
      return `${type.qualifier ? `${writtenType(type.qualifier)}.` : ''}${type.name.text}${args}`;
    }
    case 'array':
      return `${writtenType(type.element)}[]`;
    case 'wildcard':
      return type.upper
        ? `? extends ${writtenType(type.upper)}`
        : type.lower
          ? `? super ${writtenType(type.lower)}`
          : '?';
    case 'binary':
      return [type.packageName, ...type.names].join('.');
    case 'primitive':
    case 'jml':
      return type.name;
  }
}

export function writtenParameters(parameters: readonly Syntax.Parameter[], keepsVarargs: boolean): string[] {
  return parameters.map(({ type, name, isVarargs }) => {
    const text = writtenType(type);
    return `${isVarargs && keepsVarargs ? `${text.slice(0, -2)}...` : text} ${name.text}`;
  });
}

export function writtenTypeParameters(parameters: readonly Syntax.TypeParameter[]): string {
  const each = parameters.map(({ name, bounds }) =>
    bounds.length > 0 ? `${name.text} extends ${bounds.map(writtenType).join(' & ')}` : name.text,
  );
  return each.length > 0 ? `<${each.join(', ')}> ` : '';
}

export function objectArray(variables: readonly { readonly name: string }[]): string {
  if (variables.length === 0) return 'null';
  return `new java.lang.Object[] {${variables.map(({ name }) => (name === '_' ? 'null' : name)).join(', ')}}`;
}
