export const MANY_VERDICTS = {
  'shop/Kinds.java': `package shop;

public abstract class Kinds {
    //@ ensures \\result == x;
    static int proved(int x) { return x; }

    static int faulty(int[] a) { return a.length; }

    //@ requires 0 <= n && n <= 20;
    //@ ensures \\result == 1 << n;
    static int unrolled(int n) {
        int power = 1;
        for (int i = 0; i < n; i++) power *= 2;
        return power;
    }

    //@ requires x > 0 && x < 0;
    static void empty(int x) {}

    static int broken() { return missing; }

    abstract void open();
}
`,
};

/** A project with this many routines, twenty in each class. No two ask the solver the same question. */
export function manyRoutines(count: number) {
  const files: Record<string, string> = { 'escj.json': '{}' };
  for (let type = 0; type < count / 20; type++) {
    const methods = Array.from({ length: 19 }, (_, method) => {
      const step = type * 20 + method + 1;
      return `    //@ requires 0 <= a && a < b && b < 1000000;
    //@ ensures \\result > a + ${step};
    static int m${method}(int a, int b) {
        int larger = a > b ? a : b;
        return larger + ${step};
    }
`;
    });
    const [pack, name] = [`p${Math.floor(type / 10)}`, `C${type}`];
    files[`${pack}/${name}.java`] = `package ${pack};\n\nclass ${name} {\n${methods.join('\n')}}\n`;
  }
  return files;
}
