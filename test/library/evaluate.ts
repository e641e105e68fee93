// Evaluates specifications on concrete values. It shares nothing with the translation but the typed tree.
import { clausesOf, contractOf } from '../../core/contracts/contract.ts';
import { erasedName } from '../../core/types/names.ts';
import { isValueClass } from '../../core/types/relations.ts';
import { Hole, MEANINGS, OPERATORS, VALUE_METHODS, convert, isOpen, resolved, same } from './values.ts';

// A scope has `state`, `old`, `self`, `result` and `variables`. Where `assumed` is set, the expression is being claimed,
// and so may fill holes.
export function evaluate(scope, expression) {
  return resolved(compute(scope, expression));
}

const plain = (scope) => (scope.assumed ? { ...scope, assumed: false } : scope);
const strictly = (values, work) => (values.some(isOpen) ? new Hole() : work(...values));
const not = (value) => strictly([value], (known) => !known);

/** Kleene's conjunction, of parts that are worked out only as far as needed. */
export function all(parts, valueOf) {
  let verdict = true;
  for (const part of parts) {
    const value = valueOf(part);
    if (value === false) return false;
    if (value !== true) verdict = new Hole();
  }
  return verdict;
}

export function claim(scope, expression) {
  const value = evaluate({ ...scope, assumed: true }, expression);
  return isOpen(value) ? (value.value = true) : value;
}

function compute(outer, e) {
  const scope = plain(outer);
  const { state } = scope;
  const value = (part) => evaluate(scope, part);
  const using = (parts, work) => strictly(parts.map(value), work);
  switch (e.kind) {
    case 'constant':
      return constant(state, e.value, e.type);
    case 'null':
      return null;
    case 'informal':
      return true;
    case 'this':
      return scope.self;
    case 'result':
      return scope.result;
    case 'variable':
      return scope.variables.get(e.symbol);
    case 'old':
      return evaluate({ ...scope, state: scope.old }, e.operand);
    case 'field':
      if (e.symbol.constant !== undefined) return constant(state, e.symbol.constant, e.type);
      return using([e.receiver], (object) => fieldOf(outer, object, e.symbol));
    case 'length':
      return using([e.array], (array) => BigInt(state.object(array).cells.length));
    case 'element':
      return using([e.array, e.index], (of, i) =>
        VALUE_METHODS.seq.get(Array.isArray(of) ? of : state.object(of).cells, i),
      );
    case 'arrayLiteral':
      return using(e.elements, (...items) => items);
    case 'unary': {
      const operand = value(e.operand);
      if (e.operator === '!' && outer.assumed && isOpen(operand)) operand.value = false;
      return e.operator === '!' ? not(resolved(operand)) : strictly([operand], (known) => -known);
    }
    case 'binary':
      return e.operator === '<:' ? using([e.left, e.right], (a, b) => state.isSubtype(a, b)) : binary(outer, e);
    case 'conditional':
      return using([e.condition], (holds) => evaluate(outer, holds ? e.whenTrue : e.whenFalse));
    case 'convert':
      return using([e.operand], (operand) => convert(operand, e.type.name, e.explicit));
    case 'cast':
      return value(e.operand);
    case 'box':
      return using([e.operand], (operand) => state.box(erasedName(e.type), operand));
    case 'unbox':
      return using([e.operand], (box) => state.object(box).boxed);
    case 'instanceof':
      return using([e.operand], (it) => it !== null && state.object(it).types.includes(erasedName(e.pattern.type)));
    case 'classLiteral':
      return erasedName(e.of);
    case 'builtin':
      return using([e.operand], (operand) => BUILTINS[e.name](scope, operand));
    case 'let':
      return evaluate({ ...scope, variables: new Map(scope.variables).set(e.symbol, value(e.value)) }, e.body);
    case 'quantified':
      return quantified(scope, e, e.variables);
    case 'call': {
      const isStatic = e.routine.modifiers.has('static');
      const operands = [isStatic ? null : value(e.receiver), ...e.args.map(value)];
      // Each state has a version of its own, which nothing need fix.
      for (const each of operands) if (e.routine.name.endsWith('At') && isStatic && isOpen(each)) each.value = token();
      return strictly(operands.map(resolved), (self, ...args) => call(outer, e.routine, self, args));
    }
    default:
      throw new Error(`${e.kind} cannot be evaluated`);
  }
}

let tokens = 1000n;
const token = () => tokens++;

function constant(state, value, type) {
  if (typeof value === 'string') return state.string(value);
  return ['float', 'double'].includes(type.name) ? Number(value) : value;
}

const BUILTINS = {
  fresh: ({ old }, object) => object !== null && !(object in old.objects),
  typeof: ({ state }, object) => state.object(object).types[0],
  elemtype: (_, type) => type.slice(0, -2),
  nonnullelements: ({ state }, array) => array !== null && !state.object(array).cells.includes(null),
};

export function fieldOf(scope, object, symbol) {
  if (Array.isArray(object)) return BigInt(object.length);
  const observed = scope.state.observed(object, symbol.name);
  if (observed !== undefined) return observed;
  const clause = symbol.owner.specification.represents.find((each) => each.field === symbol);
  if (clause) return evaluate({ ...scope, self: object }, clause.expression);
  return scope.state.cell(`${object}.${symbol.name}`, symbol.modifiers.has('final'));
}

function binary(outer, { operator, left, right, type }) {
  const scope = plain(outer);
  const last = (part) => (outer.assumed ? claim(outer, part) : evaluate(scope, part));
  if (operator === '&&') return all([left, right], last);
  const a = evaluate(scope, left);
  if (operator === '||' || operator === '==>') {
    const isSettled = operator === '||' ? a : not(a);
    if (isSettled === true) return true;
    return isSettled === false ? last(right) : evaluateIfDefined(scope, right) === true || new Hole();
  }
  const b = evaluate(scope, right);
  if (operator === '==' || operator === '<==>') {
    if (outer.assumed && isOpen(a) && a !== b) a.value = b;
    else if (outer.assumed && isOpen(b) && a !== b) b.value = a;
    return resolved(a) === resolved(b) || strictly([a, b].map(resolved), same);
  }
  return strictly([a, b], () => {
    if (operator === '!=') return !same(a, b);
    const result = OPERATORS[operator](a, b);
    return type.name === 'float' ? Math.fround(result) : result;
  });
}

/** An undecided guard may be what protects the operand after it. */
function evaluateIfDefined(scope, expression) {
  try {
    return evaluate(scope, expression);
  } catch {
    return new Hole();
  }
}

/** Every quantifier of the bundled contracts ranges over the objects in view, or the indices of one of them. */
function quantified(scope, e, [variable, ...others]) {
  const wanted = e.quantifier === 'forall';
  const sizes = [scope.state, scope.old].flatMap(({ objects }) =>
    Object.values(objects).map((each) => (each.cells ?? each.chars ?? each.contents ?? each.keys ?? []).length),
  );
  const longest = Math.max(
    ...sizes,
    ...[...scope.variables.values()].map((each) => (Array.isArray(each) ? each.length : 0)),
  );
  const values =
    variable.type.kind === 'class'
      ? Object.keys(scope.state.objects)
      : Array.from({ length: longest + 2 }, (_, index) => BigInt(index - 1));
  const agree = all(values, (value) => {
    const inner = { ...scope, variables: new Map(scope.variables).set(variable, value) };
    if (others.length === 0 && e.filter && evaluate(inner, e.filter) !== true) return true;
    const body = others.length > 0 ? quantified(inner, e, others) : evaluate(inner, e.body);
    return wanted ? body : not(body);
  });
  return wanted ? agree : not(agree);
}

/** Binds a case's parameters and `old` variables, and decides its precondition. */
export function enter(scope, one, args) {
  const variables = new Map(one.declaredIn.parameters.map((each, i) => [each, args[i]]));
  const inner = { ...plain(scope), variables };
  for (const clause of one.clauses) {
    if (clause.kind === 'old') variables.set(clause.symbol, evaluate(inner, clause.value));
    const holds = clause.kind === 'requires' ? evaluate(inner, clause.expression) : true;
    if (holds !== true) return { scope: inner, applies: holds };
  }
  return { scope: inner, applies: true };
}

function call(outer, routine, self, args) {
  const { state } = outer;
  const { owner, name, modifiers } = routine;
  if (isValueClass(owner))
    return VALUE_METHODS[owner.name][name](self, ...(name === 'ofArray' ? [state.object(args[0]).cells] : args));
  const seen = self !== null && args.length === 0 ? state.observed(self, `${name}()`) : undefined;
  if (seen !== undefined) return seen;
  const meaning = MEANINGS[`${owner.name}.${name}`];
  const isFunction = modifiers.has('no_state') && !meaning;
  const result = meaning
    ? meaning(state, ...args, self)
    : isFunction
      ? state.cell(`${name}(${args.join(';')})`, true)
      : new Hole();
  for (const one of contractOf(routine).cases.filter((each) => each.behavior !== 'exceptional')) {
    const { scope, applies } = enter({ state, old: state, self, result }, one, args);
    if (applies !== true) continue;
    const promises = clausesOf(one, 'ensures').map((each) => each.expression);
    if (promises.length === 1 && promises[0].left?.kind === 'result' && ['==', '<==>'].includes(promises[0].operator))
      return evaluate({ ...scope, assumed: outer.assumed }, promises[0].right);
    if (all(promises, (each) => claim(scope, each)) === false) throw new Error(`the contract of ${name} is false`);
  }
  return result;
}
