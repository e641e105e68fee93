// options: --profile openjml
public class OpenJml {
    public static int total;
    //@ public static invariant total >= 0;
    public int own;
    //@ public constraint own >= \old(own) for ! reset();
    //@ public static final ghost int SIDE = 8;
    //@ public static final ghost int CELLS = SIDE * SIDE;

    public void reset() { own = 0; } // verdict: verified

    public void lower() { own = 0; } // expect: Constraint

    //@ requires n < 0; also requires n >= 0;
    //@ behaviors complete; behaviors disjoint;
    static void covered(int n) {} // verdict: verified

    //@ requires n < 0; also requires n > 0;
    //@ behaviors complete; // expect: Redundant
    static void gap(int n) {}

    //@ requires n <= 0; also requires n >= 0;
    //@ behaviors disjoint; // expect: Redundant
    static void overlap(int n) {}

    //@ ensures \result > 0;
    //@ skipesc
    static int skipped(int[] a) { return a[0]; } // verdict: no-body

    static int trusting(int[] a) { return 1 / skipped(a); } // verdict: verified // assumes: skipesc

    //@ inline
    static int clamp(int n) { return n < 0 ? 0 : n; }

    static void inlined(int n) {
        int kept = clamp(n);
        //@ assert kept >= 0 && CELLS == 64;
        //@ assert kept > 0; // expect: Assert
    }

    //@ ensures \result == total;
    //@ heap_free
    static int reads() { return total; } // expect: Accessible

    //@ assignable this.*;
    void star() { total = 0; } // expect: Modifies

    //@ assignable total;
    void statics() {
        //@ assert \invariant_for(OpenJml);
        total = -1;
        //@ check \invariant_for(this); // expect: Assert
        total = 0;
    }

    static void values(Object key, String text) {
        //@ ghost \set<Object> seen;
        //@ ghost \array<int> row = \seq.<int>empty().add(1);
        //@ ghost \array<int> copy = row;
        //@ set seen[key] = true;
        //@ set row[0] = 2;
        //@ assert seen[key] && row[0] == 2 && copy[0] == 1 && text.chars().count() == text.length();
        //@ assert (\choose int k; 2 < k < 4; true) == 3;
        //@ check (\choose int k; 2 < k < 5; true) == 3; // expect: Assert
        //@ check (\choose int k; k < k; true) == 0; // expect: Undefined // allow: Assert
    }

    static class Shape {
        //@ public normal_behavior ensures \result >= 0;
        //@ also private normal_behavior ensures \result == 0;
        public int corners() { return 0; }
    }

    static class Triangle extends Shape {
        public int corners() { return 3; } // verdict: verified

        //@ ensures \result == 0;
        int inherited() { return super.corners(); } // verdict: verified
    }

    //@ ensures \result == 0; // expect: Post
    static int virtual(Shape shape) { return shape.corners(); }

    static final int LIMIT = Integer.signum(7);
    //@ final invariant LIMIT == 1;

    //@ helper
    static void limited() {
        //@ assert LIMIT == 1 && (\let int one = 1, long two = one + 1; (\forall int k; k > two; k > one : k));
        //@ assert total >= 0; // expect: Assert
    }

    static class Box<E> {
        //@ requires \type(E) != \type(Integer);
        void put(E item) {}
    }

    static void boxes(Box<String> words, Box<Integer> numbers) {
        words.put("");
        if (total == 0) numbers.put(1); // expect: Pre
    }

    //@ requires \type(E) == \type(String);
    static <E> void onlyText(E item) {}

    static /*@ final @*/ int fixed = 3;

    static void inferred(Integer number) {
        onlyText("");
        //@ assert fixed == 3;
        onlyText(number); // expect: Pre
    }

    static int ignored(int n, int m) {
        int share = 1 / n; //@ ignore ArithmeticException;
        return share / m; // expect: ZeroDiv
    }

    enum Side { LEFT, RIGHT }

    static void take(Side side) {}

    static void enums(Object value) {
        for (Side side : Side.values()) take(side);
        if (value instanceof Side) {
            //@ assert value == Side.LEFT || value == Side.RIGHT;
            //@ assert value == Side.LEFT; // expect: Assert
        }
    }
}
