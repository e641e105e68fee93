import type { Diagnostic } from '../source/diagnostic.ts';
import type { Range } from '../source/source-file.ts';
import type { Expression } from './expressions.ts';
import type { ClassSpecification, RoutineSpecification } from './specifications.ts';
import type { Body } from './statements.ts';
import type { ClassType, Constant, Type, WildcardType } from './type.ts';

// Symbols are compared by identity. Their properties may be getters that load or type-check on first use.

/**
 * Java and JML modifiers as spelt in source (`static`, `pure`, `code_java_math`), merged over a refinement sequence.
 * Implicit ones are included: those of interface members, and `pure` on the routines of a pure class.
 * `spec_pure`, `strictly_pure`, `no_state` and `function` each bring `pure`, and `function` brings `no_state`.
 * `definition` marks a model method that means its body.
 */
export type Modifiers = ReadonlySet<string>;

/** Resolved from modifiers, annotations, the defaults of enclosing declarations and the settings. */
export interface Nullness {
  /** Always false for a primitive type or a mathematical value. */
  readonly nonNull: boolean;
  /** Whether the elements of an array are non-null too, at every depth. */
  readonly nonNullElements: boolean;
  /** The modifier or annotation that said so; absent where a default applied. */
  readonly written?: Range;
  /** Where several files declare it: its type, with the marks that any of them writes on the type arguments. */
  readonly markedType?: Type;
}

/** Where a declaration came from: the user's source or specification files, or a class file or bundled specification. */
export type Origin = 'source' | 'library';

export type AnySymbol = ClassSymbol | FieldSymbol | RoutineSymbol | VariableSymbol | TypeVariableSymbol;

export interface ClassSymbol {
  readonly kind: 'class';
  readonly form: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  /** Empty for an anonymous class. */
  readonly name: string;
  /** `a.b.Outer.Inner`; local and anonymous classes are `a.b.Outer$1Local` and `a.b.Outer$1`. */
  readonly qualifiedName: string;
  readonly packageName: string;
  readonly origin: Origin;
  /** The name in the declaration. */
  readonly range?: Range;
  readonly modifiers: Modifiers;
  readonly typeParameters: readonly TypeVariableSymbol[];
  /** The type of `this`. */
  readonly type: ClassType;
  /** Absent for `Object` and for interfaces. */
  readonly superclass?: ClassType;
  readonly interfaces: readonly ClassType[];
  /** The direct subtypes of a sealed type. */
  readonly permitted?: readonly ClassSymbol[];
  readonly enclosingClass?: ClassSymbol;
  /** The routine in whose body a local or anonymous class is declared. */
  readonly enclosingRoutine?: RoutineSymbol;
  /** Whether instances have an enclosing instance, of `enclosingClass`. */
  readonly hasOuterInstance: boolean;
  /** Declared members in textual order, with ghost, model and implicit ones. */
  readonly fields: readonly FieldSymbol[];
  readonly methods: readonly RoutineSymbol[];
  readonly constructors: readonly RoutineSymbol[];
  readonly memberClasses: readonly ClassSymbol[];
  /** The private fields behind a record's components, in order. */
  readonly components: readonly FieldSymbol[];
  /** Present when a source class has a static block, an enum constant, a static field that is no constant, or a static invariant. */
  readonly staticInitializer?: RoutineSymbol;
  /** Field initializers (as assignments) and initializer blocks, in textual order. Constructors run them after `super`. */
  readonly instanceInitializer: Body | undefined;
  readonly specification: ClassSpecification;
  /** Why a direct supertype is unknown. A member that is not found may be one of that type's. */
  readonly missingSupertype?: Diagnostic;
  /** These find declared members without resolving the others. */
  fieldsNamed(name: string): readonly FieldSymbol[];
  methodsNamed(name: string): readonly RoutineSymbol[];
}

export interface TypeVariableSymbol {
  readonly kind: 'typeVariable';
  readonly name: string;
  readonly range?: Range;
  /** `Object` where none is written. */
  readonly upperBound: Type;
  readonly lowerBound?: Type;
  /** The wildcard that this variable captures. */
  readonly captures?: WildcardType;
  /** Whether its bound, or an argument that the program gives it, is nullable. No default then makes its values non-null. */
  readonly admitsNull?: boolean;
  /** Whether it is declared where references are non-null by default, and does not admit null. */
  readonly isNonNullByDefault?: boolean;
  /** Whether its bound is `non_null`, which makes its values so by default. */
  readonly rejectsNull?: boolean;
  /** Present on an inference variable. None is left in the typed tree. */
  readonly unknown?: Unknown;
}

/** The subtype test records a bound on an inference variable, where it would otherwise compare. */
export interface Unknown {
  readonly instance: Type | undefined;
  constrain(relation: 'upper' | 'lower' | 'equal', bound: Type): boolean;
}

export interface FieldSymbol {
  readonly kind: 'field';
  readonly name: string;
  readonly owner: ClassSymbol;
  readonly range?: Range;
  readonly modifiers: Modifiers;
  readonly type: Type;
  readonly nullness: Nullness;
  readonly constant?: Constant;
  /** The position of an enum constant. */
  readonly ordinal?: number;
  /** Absent when there is none, or it is ill-formed. */
  readonly initializer?: Expression;
}

/** A local, a parameter, a pattern binding, or a variable that a specification binds. */
export interface VariableSymbol {
  readonly kind: 'variable';
  readonly name: string;
  readonly range?: Range;
  readonly modifiers: Modifiers;
  readonly type: Type;
  /** Defaults apply to parameters only; a local is non-null only where that is written. */
  readonly nullness: Nullness;
  /** Whether it is declared with `var`, or is a lambda's parameter without a type. */
  readonly isInferred?: boolean;
  /** The value of a final local with a constant initializer. */
  readonly constant?: Constant;
}

export interface RoutineSymbol {
  readonly kind: 'routine';
  readonly form: 'method' | 'constructor' | 'staticInitializer';
  /** A constructor has its class's simple name, and a static initializer is `<clinit>`. */
  readonly name: string;
  readonly owner: ClassSymbol;
  /** The name in the declaration that has the body, else in the most refined one; for an implicit routine, its class's. */
  readonly range?: Range;
  /** The whole declaration, with its specification and body. */
  readonly extent?: Range;
  readonly modifiers: Modifiers;
  readonly typeParameters: readonly TypeVariableSymbol[];
  /** Every file of a refinement sequence refers to these same symbols, whatever names it gives them. */
  readonly parameters: readonly VariableSymbol[];
  readonly isVarargs: boolean;
  /** `void` for constructors and initializers. */
  readonly returnType: Type;
  readonly nullness: Nullness;
  readonly throws: readonly Type[];
  /** Set where the compiler supplies the routine. The first four have a body like any other routine's. */
  readonly implicit?:
    | 'defaultConstructor'
    | 'anonymousConstructor'
    | 'canonicalConstructor'
    | 'accessor'
    | 'enumValues'
    | 'enumValueOf'
    | 'recordMethod';
  /** Whether a source or specification file declares it. False when it is known from a class file alone. */
  readonly isDeclared: boolean;
  /** Whether it is declared pure, overrides a pure method, or is an implicit routine without side effects. */
  readonly isPure: boolean;
  /** Whether `body` is present; cheap, because it does not type-check the body. */
  readonly hasBody: boolean;
  readonly body: Body | undefined;
  /** Every method that this one overrides or implements, directly or not, nearest first. */
  readonly overridden: readonly RoutineSymbol[];
  /** Its own cases from every file of the refinement sequence; inherited ones are not included. */
  readonly specification: RoutineSpecification;
}
