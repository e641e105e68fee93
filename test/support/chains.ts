// Methods that are one long chain. Each is verified as written, and has one warning where `broken` is set.
const row = (length, link, separator = '\n') => Array.from({ length }, (_, i) => link(i)).join(separator);

export const CHAINS: Record<string, (length: number, broken?: boolean) => string> = {
  'concatenated literals': (length, broken) => `
    //@ ensures \\result.length() == ${broken ? length + 1 : length};
    static String m() { return ${row(length, (i) => `"${i % 10}"`, ' +\n')}; }`,
  'concatenated variables': (length, broken) => `
    //@ requires s != null;
    //@ ensures \\result.length() > ${broken ? length : 0} + s.length();
    static String m(String s) { return ${row(length, (i) => (i % 2 ? '"-"' : 's'), ' +\n')}; }`,
  'else if': (length, broken) => `
    //@ ensures \\result < ${broken ? length - 1 : length};
    static int m(int x) { int r; ${row(length, (i) => `if (x == ${i}) r = ${i}; else`)} r = 0; return r; }`,
  '&&': (length, broken) => `
    //@ ensures \\result ==> x != ${broken ? length : 7};
    static boolean m(int x) { return ${row(length, (i) => `x != ${i}`, ' &&\n')}; }`,
  'calls on a builder': (length, broken) => `
    static StringBuilder m(int x) {
      return new StringBuilder()${row(length, (i) => (i % 2 ? '.append(x)' : '.append("-")'))}${broken ? '.append((char[]) null)' : ''};
    }`,
  'array elements': (length, broken) => `
    //@ ensures \\result.length == ${broken ? length + 1 : length};
    static int[] m() { return new int[] { ${row(length, String, ',\n')} }; }`,
  'branches in a row': (length, broken) => `
    //@ ensures \\result <= ${broken ? length - 1 : length};
    static int m(int x) { int r = 0; ${row(length, (i) => `if (x > ${i}) r++;`)} return r; }`,
};
