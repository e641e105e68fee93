import java.util.Arrays;

// No other name can reach these arrays, so nothing need be said of aliasing.
class Scores {
    private /*@ spec_public @*/ int[] points = new int[4];
    private final int[] signs = { -1, -1 };
    private /*@ spec_public @*/ int count;
    //@ invariant points != null && 0 <= count && count <= points.length;
    //@ invariant (\forall int k; 0 <= k && k < count; points[k] >= 0);
    //@ private invariant signs[0] < 0;

    //@ requires score >= 0 && count < points.length;
    void add(int score) { points[count++] = score; }

    //@ requires count < points.length;
    void addAny(int score) { points[count++] = score; } // expect: Invariant

    void mark() { signs[0] = -2; }

    //@ requires points.length < 1000;
    void grow() {
        int[] larger = new int[points.length + 4];
        System.arraycopy(points, 0, larger, 0, count);
        points = larger;
    }

    //@ requires given != null && given.length > 0;
    void spoilAnother(int[] given) { given[0] = -1; }

    //@ requires count > 0;
    void spoilByAlias() { int[] alias = points; alias[0] = -1; } // expect: Invariant

    //@ requires count > 0;
    void spoilByLibrary() { Arrays.fill(points, -1); } // expect: Invariant

    //@ requires other != null && other.count > 0;
    static void spoilOther(Scores other) { other.points[0] = -1; } // expect: Invariant

    //@ ensures \result == (given != points);
    /*@ pure @*/ boolean isOther(int[] given) { return true; } // expect: Post
}

class Outsider {
    //@ requires values != null && values.length > 0;
    static void write(int[] values) { values[0] = -1; }

    //@ requires scores != null && values != null && scores.count < scores.points.length;
    static void writeBeside(Scores scores, int[] values) {
        Arrays.fill(values, -1);
        System.arraycopy(values, 0, values, 0, 0);
        scores.add(1);
    }
}

class Slots {
    private Object[] any = new Object[1];
    private Object[] texts = new String[1];
    private /*@ spec_public @*/ final char[] letters = new char[1];
    //@ private invariant any != null && any.length > 0 && texts != null && texts.length > 0;

    void put(Object value) {
        any = Arrays.copyOf(any, 2);
        any[0] = value;
    }

    void putText(Object value) { texts[0] = value; } // expect: ArrayStore

    //@ requires given != null && given.length > 0;
    //@ assignable letters[*];
    //@ ensures given[0] == \old(given[0]);
    void keeps(char[] given) { letters[0] = 'a'; }

    //@ assignable \nothing;
    //@ ensures given != letters; // expect: Post
    void changesNothing(char[] given) { }
}
