// What paired objects have in common, and the objects that pair with themselves.
import type { Translated } from '../../../commands/emitter.ts';
import type { Item, ObjectTraits } from '../../../commands/meetings.ts';
import { equal, or } from '../../../logic/connectives.ts';
import { REF } from '../../../logic/sort.ts';
import { FALSE, bound, type Term } from '../../../logic/term.ts';
import { isClassNamed, isSubclass } from '../../../types/relations.ts';
import { perTranslation, type Translation } from '../../context/translation.ts';
import { unbox, unboxedType } from '../../values/boxes.ts';
import { valueItem } from './items.ts';

const TEXT_AND_POSITION = ['java.lang.String.chars', 'java.lang.Enum.position'];

export const classLiterals = perTranslation(() => new Map<string, Term>());

/** Brings the values of strings and boxes into the routine, so that two new ones can be seen to be alike. */
export function useValues(translation: Translation): void {
  const any = bound('o', REF);
  for (const type of translation.types.mentioned) {
    const primitive = unboxedType(type);
    if (primitive) unbox(translation, any, primitive);
    if (isClassNamed(type, 'java.lang.String')) translation.strings.textOf(any);
  }
}

export function objectTraits(translation: Translation, done: Translated): ObjectTraits {
  const { heap, types } = translation;
  const object = bound('o', REF);
  const trait = (key: string, value: Term, guard: Term): Item => ({ key, name: key, value, holder: object, guard });
  const isArray = or(
    ...types.mentioned.filter(({ kind }) => kind === 'array').map((each) => types.conforms(object, each)),
  );
  const values = heap
    .attributes(done)
    .map((field) => ({ field, key: `${field.owner.qualifiedName}.${field.name}` }))
    .filter(
      ({ field, key }) => TEXT_AND_POSITION.includes(key) || (field.name === 'boxed' && unboxedType(field.owner.type)),
    )
    .filter(({ field }) =>
      types.mentioned.some((each) => each.kind === 'class' && isSubclass(each.symbol, field.owner)),
    )
    .map(({ field, key }) => trait(key, heap.attribute(field, object), types.conforms(object, field.owner.type)));
  const traits = [...(isArray === FALSE ? [] : [trait('length', heap.length(object), isArray)]), ...values];
  const hasNoValue = types.mentioned.map((type) => {
    if (type.kind !== 'class' || unboxedType(type) || isClassNamed(type, 'java.lang.String')) return FALSE;
    return type.symbol.origin === 'source'
      ? types.conforms(object, type)
      : equal(types.typeOf(object), types.constant(type));
  });
  const isDescribed = or(...hasNoValue, ...traits.map(({ guard }) => guard));
  return { object, born: heap.born(object), classOf: types.typeOf(object), traits, isDescribed };
}

export function constantItems(translation: Translation): Item[] {
  const { strings, heap } = translation;
  const named: [string, Term][] = [
    ...[...strings.literals].map(([text, term]): [string, Term] => [JSON.stringify(text), term]),
    ...[...heap.enumConstants].map(([{ owner, name }, term]): [string, Term] => [
      `${owner.qualifiedName}.${name}`,
      term,
    ]),
    ...classLiterals(translation),
  ];
  return named.map(([name, term]) => valueItem(name, name, term));
}
