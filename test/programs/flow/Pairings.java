// One pairing for a whole proof, and what paired objects do and do not share.
class Pairings {
    static final class Box { int value; }
    enum Side { LEFT, RIGHT }

    Object a, b;

    //@ determines a \by \nothing \new_objects a;
    //@ determines b \by \nothing \new_objects b;
    void make(boolean secret) { a = new Object(); b = secret ? a : new Object(); }

    // The two clauses pair the new objects differently.
    //@ determines \result \by \nothing; // expect: Flow
    boolean tell(boolean secret) { make(secret); return a == b; }

    //@ determines a \by \nothing;
    void first(boolean secret) { make(secret); }

    //@ requires open != null;
    //@ determines \result \by open; // expect: Flow
    static int hash(Object open) { return open.hashCode(); }

    //@ requires open != null;
    //@ determines \result \by open;
    static int length(String open, int[] secret) { return open.length(); }

    //@ determines \result \by open;
    static String word(boolean open, boolean secret) { return open ? "yes" : "no"; }

    //@ determines \result \by open; // expect: Flow
    static String secretWord(boolean open, boolean secret) { return secret ? "yes" : "no"; }

    //@ determines \result \by open;
    static String text(int open, int secret) { return "n" + open; }

    //@ determines \result \by open; // expect: Flow
    static String secretText(int open, int secret) { return "n" + secret; }

    //@ determines \result \by open;
    static Integer boxed(int open, int secret) { return open; }

    //@ determines \result \by open; // expect: Flow
    static Object secretBox(int open, int secret) { return secret; }

    //@ determines \result \by open;
    static Side other(Side open) { return open == Side.LEFT ? Side.RIGHT : Side.LEFT; }

    //@ determines \result \by \nothing; // expect: Flow
    static Side secretSide(boolean secret) { return secret ? Side.RIGHT : Side.LEFT; }

    //@ determines \result \by \nothing; // expect: Flow
    static double zero(boolean secret) { return secret ? 0.0 : -0.0; }

    //@ determines \result \by open \new_objects \result; // expect: Flow
    static Box notNew(Box open) { return open; }

    //@ determines \result \by \nothing; // expect: Flow
    static Box unlisted(Box secret) { return secret; }

    //@ requires 0 <= n;
    //@ determines \result, \result[*] \by n;
    static Box[] pair(int n, boolean secret) {
        Box one = new Box(), two = new Box();
        return secret ? new Box[] { one, two } : new Box[] { two, one };
    }

    //@ determines \result, \result[*] \by \nothing; // expect: Flow
    static Box[] pairOrTwin(boolean secret) {
        Box one = new Box(), two = new Box();
        return new Box[] { one, secret ? one : two };
    }

    //@ determines \result \by open;
    //@ determines box.value \by \itself; // expect: Undefined
    static int undefined(int open, Box box) { return open; }
}
