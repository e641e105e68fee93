// A confirmed counterexample as a JUnit 5 test. Each has a file of its own, so that a later run removes none.
import { contractOf } from '../contracts/contract.ts';
import { inAscii } from '../runtime/instrument.ts';
import { javaString } from '../runtime/rewrite/java-text.ts';
import { outermost } from '../types/members.ts';
import { JavaWriter, type Helper } from './java-writer.ts';
import type { Suspicion } from './matching.ts';
import type { Threw, Violation } from './runner.ts';
import type { Trial } from './steps.ts';

export interface TestFile {
  /** Below the root of its packages, with `/`. */
  readonly path: string;
  readonly text: string;
}

const HELPERS: Readonly<Record<Helper, string>> = {
  allocate: `
    /** An object whose constructor has not run. */
    private static <T> T allocate(Class<T> type) throws Exception {
        java.lang.reflect.Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
        field.setAccessible(true);
        return type.cast(field.getType().getMethod("allocateInstance", Class.class).invoke(field.get(null), type));
    }`,
  set: `
    private static void set(Object object, Class<?> owner, String name, Object value) throws Exception {
        java.lang.reflect.Field field = owner.getDeclaredField(name);
        field.setAccessible(true);
        field.set(object, value);
    }`,
  constant: `
    private static Object constant(Class<?> type, String name) {
        return Enum.valueOf((Class) type, name);
    }`,
  construct: `
    private static <T> T construct(Class<T> type, Class<?>[] types, Object[] values) throws Throwable {
        java.lang.reflect.Constructor<T> constructor = type.getDeclaredConstructor(types);
        constructor.setAccessible(true);
        try {
            return constructor.newInstance(values);
        } catch (java.lang.reflect.InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }`,
  invoke: `
    private static void invoke(Class<?> owner, String name, Class<?>[] types, Object receiver, Object[] values) throws Throwable {
        java.lang.reflect.Method method = owner.getDeclaredMethod(name, types);
        method.setAccessible(true);
        try {
            method.invoke(receiver, values);
        } catch (java.lang.reflect.InvocationTargetException thrown) {
            throw thrown.getCause();
        }
    }`,
};

const capital = (name: string): string => name.replace(/^./, (first) => first.toUpperCase());

/** `number` tells apart the warnings of one kind in routines of one name. */
export function testFor(warning: Suspicion, trial: Trial, failure: Violation | Threw, number: number): TestFile {
  const { routine, steps } = trial;
  const { owner } = routine;
  const { packageName } = owner;
  const method =
    routine.form === 'method' ? routine.name : routine.form === 'constructor' ? 'construction' : 'initialization';
  const name = `${owner.qualifiedName.slice(packageName.length).replaceAll('.', '')}${capital(method)}${warning.kind}${number > 1 ? number : ''}Test`;
  const writer = new JavaWriter(packageName);
  const holder = `${outermost(owner).qualifiedName}$escj`;
  const needsChecks = failure.event === 'violation';
  const objects = steps.flatMap((step) =>
    step.kind === 'new' && step.of.origin === 'source' ? [writer.value(step.target)] : [],
  );
  const body = [
    ...(needsChecks
      ? [
          `assertDoesNotThrow(() -> Class.forName(${javaString(holder)}),`,
          '    "This test needs classes that were built with escj --rac or --rac-source.");',
        ]
      : []),
    ...writer.statements(steps),
    `check(() -> ${writer.call(trial)});`,
    ...(needsChecks && failure.time === 'after'
      ? [`check(() -> escj.runtime.Invariants.check(${objects.join(', ')}));`]
      : []),
  ];
  const imports = [...writer.imports.values()].filter(Boolean).sort();
  // A class of the user's may have the name of one of JUnit's.
  const junit = (simple: string, within = ''): string => {
    const qualified = `org.junit.jupiter.api.${within}${simple}`;
    if (writer.imports.has(simple)) return qualified;
    imports.push(qualified);
    return simple;
  };
  const [test, displayName, executable] = [junit('Test'), junit('DisplayName'), junit('Executable', 'function.')];
  if (needsChecks) imports.push('static org.junit.jupiter.api.Assertions.assertDoesNotThrow');
  const lines = [
    ...(packageName ? [`package ${packageName};`, ''] : []),
    ...imports.map((each) => `import ${each};`),
    '',
    '// Made by escj from a counterexample.',
    '@SuppressWarnings({"rawtypes", "unchecked"})',
    `class ${name} {`,
    `    @${test}`,
    `    @${displayName}(${javaString(`${warning.file}:${warning.line}: ${warning.message} (${warning.kind})`)})`,
    `    void test${capital(method)}() throws Throwable {`,
    ...body.map((line) => `        ${line}`),
    '    }',
    checkHelper(name, executable, trial, failure) +
      [...writer.helpers].map((helper) => `\n${HELPERS[helper]}`).join(''),
    '}',
    '',
  ];
  return {
    path: [...packageName.split('.').filter(Boolean), `${name}.java`].join('/'),
    text: inAscii(lines.join('\n')),
  };
}

/** The checks judge an exception under a written contract. Elsewhere any unchecked one fails the test. */
function checkHelper(name: string, executable: string, { routine }: Trial, failure: Violation | Threw): string {
  const isJudged =
    failure.event === 'violation' && contractOf(routine).cases.some(({ behavior }) => behavior !== 'default');
  const isChecked =
    failure.event === 'threw' && !failure.classes.some((each) => /^java\.lang\.(RuntimeException|Error)$/.test(each));
  const others = isJudged
    ? ' catch (Exception allowed) {\n            // The checks have found that the contract allows it.\n        }'
    : isChecked
      ? ''
      : ' catch (RuntimeException unexpected) {\n            throw unexpected;\n        } catch (Exception declared) {\n            // The routine declares it.\n        }';
  return `
    private static void check(${executable} call) throws Throwable {
        String usual = System.setProperty("escj.violations", "throw");
        try {
            call.execute();
        } catch (AssertionError violation) {
            // A precondition that rules this input out is a mend too.
            if (!String.valueOf(violation.getMessage()).contains("Called from " + ${name}.class.getName() + ".")) throw violation;
        }${others} finally {
            System.setProperty("escj.violations", usual == null ? "print" : usual);
        }
    }`;
}
