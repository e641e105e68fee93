import type * as Syntax from '../../syntax/tree.ts';
import type { DeclaredClass } from './declared-class.ts';

/** Calls `visit` on each node of a syntax tree that has a kind, and goes below it when that returns true. */
function walkSyntax(node: unknown, visit: (node: { readonly kind: string }) => boolean): void {
  if (typeof node !== 'object' || node === null || 'file' in node) return;
  if ('kind' in node && !visit(node as { kind: string })) return;
  for (const child of Object.values(node)) walkSyntax(child, visit);
}

const numberings = new WeakMap<DeclaredClass, ReadonlyMap<Syntax.TypeDeclaration, number>>();

/** Local classes of one name are numbered in textual order, whichever body is checked first. */
export function localClassNumber(owner: DeclaredClass, declaration: Syntax.TypeDeclaration): number {
  let numbers = numberings.get(owner);
  if (!numbers) numberings.set(owner, (numbers = numberLocalClasses(owner)));
  return numbers.get(declaration) ?? 0;
}

function numberLocalClasses(owner: DeclaredClass): Map<Syntax.TypeDeclaration, number> {
  const numbers = new Map<Syntax.TypeDeclaration, number>();
  const counts = new Map<string, number>();
  const members = [owner.primary, ...owner.parts].flatMap((part) => part.declaration.members);
  walkSyntax([...new Set(members)].filter(declaresLocalClass), (node) => {
    if (node.kind !== 'type' || !('members' in node)) return true;
    const local = node as Syntax.TypeDeclaration;
    const number = (counts.get(local.name.text) ?? 0) + 1;
    counts.set(local.name.text, number);
    numbers.set(local, number);
    return false;
  });
  return numbers;
}

export function declaresLocalClass(member: Syntax.Member): boolean {
  switch (member.kind) {
    case 'routine':
    case 'initializer':
      return !!member.body?.hasLocalClass;
    case 'field':
      return member.hasLocalClass;
    case 'enumConstant':
      return member.hasLocalClass || !!member.body;
    case 'type':
    case 'clause':
      return false;
  }
}
