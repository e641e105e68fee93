import java.util.Arrays;

// Naming a sealed type proves nothing about an unrelated array, and a sealed type may be an array's element type.
public class SealedTypeBesideQuantifier {
    sealed interface Style permits Plain, Bold {}

    record Plain() implements Style {}

    record Bold() implements Style {}

    static int rows(Style style, int size) {
        int[][] grid = null;
        if (size > 0) grid = new int[size][size];
        return grid.length; // expect: Null
    }

    static int checkedRows(Style style, int size) { // verdict: verified
        int[][] grid = null;
        if (size > 0) grid = new int[size][size];
        return grid == null ? 0 : grid.length;
    }

    //@ requires styles != null;
    static Style[] firstThree(Style[] styles) { // verdict: verified
        return Arrays.copyOf(styles, 3);
    }

    static int exact() {
        Style[] styles = {new Plain()};
        return 1 / (styles.length - 1); // expect: ZeroDiv
    }

    //@ ensures (\forall Style s; s != null; s instanceof Plain || s instanceof Bold);
    static void closed() {} // verdict: verified

    //@ requires (\forall Object o; o instanceof Plain || o instanceof Bold; o != wanted);
    //@ ensures !(wanted instanceof Style);
    static void neither(Object wanted) {} // verdict: verified

    //@ ensures (\forall Style s; s != null; s instanceof Plain); // expect: Post
    static void notAllPlain() {}
}
