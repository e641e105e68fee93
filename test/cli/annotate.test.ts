import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { installed } from '../support/installed.ts';
import { project, verdicts } from '../support/project.ts';

const SHELF = `import java.util.Objects;

public class Shelf implements Source {
    private final int[] items = new int[8];
    private int size;

    public void add(int item) {
        if (size == items.length) throw new IllegalStateException("full");
        items[size++] = item;
    }

    /** The first of some. */
    public static int first(int[] all) {
        return at(all, 0);
    }

    public static int firstOfBoth(int[] left, int[] right) {
        return Math.max(first(left), first(right));
    }

    private static int at(int[] all, int index) {
        return all[index];
    }

    public static int share(String name, int parts) {
        Objects.requireNonNull(name);
        if (parts <= 0 || parts > 100) {
            throw new IllegalArgumentException();
        }
        return name.length() / parts;
    }

    public static int halves(String name) { return share(name, 2); }

    public static int largest(int[] all) {
        int best = 0;
        for (int i = 0; i < all.length; i++) best = Math.max(best, all[i]);
        return best;
    }

    @Override
    public int lengthOf(String word) {
        return word.length();
    }

    static void swap(String[] words, int i, int j) {
        String kept = words[i];
        words[i] = words[j];
        words[j] = kept;
    }

    static void sink(String[] words) {
        for (int i = 1; i < words.length; i++) if (words[i].isEmpty()) swap(words, i - 1, i);
    }

    static int hash(int a, int b) {
        return 31 * a + b;
    }

    static int faulty() { int[] none = new int[0]; return none[0]; }
}
`;
const SOURCE = 'interface Source { int lengthOf(String text); }';

function apply({ folder }, patch) {
  execFileSync('git', ['apply', '--whitespace=nowarn', '-'], { cwd: folder, input: patch });
}

test.runIf(installed('git'))(
  'with the patch applied, all but the real fault is verified',
  { timeout: 90_000 },
  async () => {
    const shelf = project({ 'my code/Shelf.java': SHELF, 'my code/Source.java': SOURCE });
    const { status, out } = await shelf.run('--annotate .');
    expect([status, shelf.read('my code/Shelf.java')]).toEqual([0, SHELF]);
    apply(shelf, out);
    const text = shelf.read('my code/Shelf.java');
    expect(text.replace(/^ *\/\/@.*\n/gm, '')).toBe(SHELF);
    for (const line of [
      'private invariant size <= items.length;',
      'requires 0 < right.length; // proposed',
      'requires parts > 0 && parts <= 100;\n',
      'requires name == null || parts <= 0 || parts > 100;',
      'signals_only NullPointerException, IllegalArgumentException;',
      'signals_only IllegalStateException;',
      'loop_invariant 0 <= i;',
      'ensures \\old(\\nonnullelements(words)) ==> \\nonnullelements(words);',
      'code_java_math',
    ])
      expect(text).toContain(`//@ ${line}`);
    expect(shelf.read('my code/Source.java')).toContain('/* proposed */ /*@ requires text != null; @*/ int lengthOf');
    const report = await shelf.check('.');
    const unproved = Object.entries(verdicts(report)).filter(
      ([, verdict]) => !['verified', 'no-body'].includes(verdict),
    );
    expect([unproved, report.summary.cautions]).toEqual([[['faulty', 'warnings']], 0]);
    expect((await shelf.run('--annotate .')).out).toBe('');
  },
);

const SMALL = 'class A {\n  // é\n  int f(int[] a) { return a.length; }\n}';

test.runIf(installed('git')).each([
  ['CRLF', SMALL.replaceAll('\n', '\r\n'), '  //@ requires a != null; // proposed\r\n'],
  ['a byte-order mark', `\ufeff${SMALL}`, '  //@ requires a != null; // proposed\n'],
])('the patch applies to a file with %s', async (_, text, added) => {
  const small = project({ 'A.java': text });
  apply(small, (await small.run('--annotate A.java')).out);
  expect(small.read('A.java')).toBe(text.replace('  int f', `${added}  int f`));
});

test('a file that a patch cannot quote is left out, with the reason', async () => {
  const { out, error } = await project({ 'A.java': Buffer.from(SMALL, 'latin1') }).run('--annotate A.java');
  expect([out, error]).toEqual([
    '',
    expect.stringContaining('A.java is left out, because a patch is written in UTF-8'),
  ]);
});

test("a written contract is left alone, and so are an override of the library's and a cast on one branch", async () => {
  const text = `class A {
    //@ ensures \\result >= 0;
    int f(int[] a) { return a.length; }
    int size(Object o, boolean isText) { if (isText) return o == null ? 0 : ((String) o).length(); return 0; }
    public boolean equals(Object other) { return other.hashCode() == 0; }
  }`;
  expect((await project({ 'A.java': text }).run('--annotate A.java')).out).toBe('');
});
