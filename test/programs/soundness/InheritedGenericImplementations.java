// An inherited method implements an interface method if their signatures agree once the type arguments are put in.
class InheritedGenericImplementations {
    interface Sink<T> {
        //@ ensures \result > 0; // expect: Post
        int write(T[] items);
    }

    static class Silent {
        public int write(String[] items) {
            return 0;
        }
    }

    static class Broken extends Silent implements Sink<String> {} // verdict: warnings

    static class Counting<U> {
        public int write(U... items) {
            return 1;
        }
    }

    static class Sound extends Counting<String> implements Sink<String> {} // verdict: verified

    interface Open<T> {
        int write(T[] items);
    }

    static class Demanding {
        //@ requires lines != null; // expect: Pre
        public int write(String[] lines) {
            return lines.length;
        }
    }

    static class TooStrict extends Demanding implements Open<String> {} // verdict: warnings

    interface Measure<T> {
        default int of(T item) {
            return 2;
        }
    }

    static class Ruler {
        //@ ensures \result == 1;
        public int of(Integer item) {
            return 1;
        }

        public int of(String item) {
            return 0;
        }
    }

    static class TextRuler extends Ruler implements Measure<String> {}

    static class NumberRuler extends Ruler implements Measure<Integer> {}

    static int otherOverload() {
        Measure<String> measure = new TextRuler();
        return 100 / measure.of(""); // expect: ZeroDiv
    }

    static int rightOverload() { // verdict: verified
        Measure<Integer> measure = new NumberRuler();
        return 100 / measure.of(1);
    }
}
