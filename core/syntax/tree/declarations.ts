import type { Diagnostic } from '../../source/diagnostic.ts';
import type { Range, SourceFile } from '../../source/source-file.ts';
import type { Expression } from './expressions.ts';
import type { Nowarn, RoutineSpecification, TypeClause } from './specifications.ts';
import type { Block } from './statements.ts';
import type { Declarator, Modifiers, Name, Parameter, QualifiedName, TypeNode, TypeParameter } from './types.ts';

// Each syntax error or caution is stored on the smallest declaration or body around it. Those in a local or anonymous
// class are also stored, as the same objects, on the body or field that holds the class.

export interface CompilationUnit {
  readonly file: SourceFile;
  /** Empty for the default package. */
  readonly packageName: string;
  readonly packageDeclaration?: { readonly range: Range; readonly modifiers: Modifiers };
  /** The file named by `refine` or `refines`. */
  readonly refines?: Name;
  readonly imports: readonly Import[];
  readonly types: readonly TypeDeclaration[];
  /** Present in `module-info.java`, whose directives are checked for syntax only. */
  readonly module?: { readonly range: Range; readonly modifiers: Modifiers; readonly name: QualifiedName };
  readonly nowarns: readonly Nowarn[];
  /** Every identifier in the code and its annotations. */
  readonly identifiers: ReadonlySet<string>;
  /** Those outside every type declaration. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Import {
  readonly range: Range;
  /** Without the final `.*`. */
  readonly name: QualifiedName;
  readonly isStatic: boolean;
  readonly onDemand: boolean;
  readonly isModel: boolean;
}

interface Declaration {
  /** From the specification or first modifier to the end. */
  readonly range: Range;
  readonly modifiers: Modifiers;
  /** Whether it is written inside a JML annotation, as are ghost and model declarations and the members of a model type. */
  readonly inAnnotation: boolean;
  /** Those outside its body and members: in its header, its specification, or a field's initializer. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface TypeDeclaration extends Declaration {
  readonly kind: 'type';
  readonly form: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  /** That of an anonymous class is empty, and stands at the type or enum constant before its body. */
  readonly name: Name;
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: TypeNode;
  /** After `implements`, or after an interface's `extends`. `weakly` is among a supertype's modifiers. */
  readonly interfaces: readonly TypeNode[];
  readonly permits: readonly TypeNode[];
  readonly components: readonly Parameter[];
  readonly mappedTo?: { readonly type: TypeNode; readonly range: Range };
  /** In textual order. */
  readonly members: readonly Member[];
  /** Whether a syntax error hid a member or clause of unknown kind, so that nothing about the type may be called proved. */
  readonly incomplete: boolean;
}

export type Member =
  TypeDeclaration | FieldDeclaration | EnumConstant | RoutineDeclaration | Initializer | ClauseDeclaration;

export interface FieldDeclaration extends Declaration {
  readonly kind: 'field';
  readonly declarators: readonly Declarator[];
  readonly hasLocalClass: boolean;
}

export interface EnumConstant extends Declaration {
  readonly kind: 'enumConstant';
  readonly name: Name;
  readonly args: readonly Expression[];
  readonly body?: TypeDeclaration;
  readonly hasLocalClass: boolean;
}

export interface RoutineDeclaration extends Declaration {
  readonly kind: 'routine';
  /** A compact constructor has no parameters of its own. */
  readonly form: 'method' | 'constructor' | 'compactConstructor';
  readonly name: Name;
  readonly typeParameters: readonly TypeParameter[];
  /** Absent for constructors. */
  readonly returnType?: TypeNode;
  /** Without a receiver parameter. */
  readonly parameters: readonly Parameter[];
  readonly throws: readonly TypeNode[];
  /** That of an annotation's element. */
  readonly defaultValue?: Expression;
  /** With the clauses placed just before the body. */
  readonly specification?: RoutineSpecification;
  readonly body?: Body;
}

/** A Java initializer block or, without a body, the JML keyword `initializer` or `static_initializer`. */
export interface Initializer extends Declaration {
  readonly kind: 'initializer';
  readonly isStatic: boolean;
  readonly specification?: RoutineSpecification;
  readonly body?: Body;
}

export interface ClauseDeclaration {
  readonly kind: 'clause';
  readonly range: Range;
  readonly clause: TypeClause;
  /** With an error among them, the clause is ill-formed. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface Body {
  readonly block: Block;
  /** Whether a local or anonymous class is declared anywhere inside. */
  readonly hasLocalClass: boolean;
  readonly diagnostics: readonly Diagnostic[];
}
