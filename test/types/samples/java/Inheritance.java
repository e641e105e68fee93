import java.util.List;

class Inheritance {
    interface Left { default void go() {} }
    interface Right { default void go() {} }
    class Torn implements Left, Right {} // error: from both Left and Right
    class Settled implements Left, Right { public void go() {} }

    class Shy { void run() {} }
    class Exposed extends Shy implements Runnable {} // error: inherits run() from Shy
    class Twice implements Runnable, Runnable { public void run() {} } // error: Runnable is named twice
    abstract class Vague implements List<?> {} // error: cannot have a wildcard argument
    abstract class OfText implements Comparable<String> {}
    abstract class OfBoth extends OfText implements Comparable<Integer> {} // error: cannot be both
    static class Failure<T> extends Exception {} // error: cannot be generic

    class Texts { List<String> all() { return null; } void take(List<String> a) {} }
    class Numbers extends Texts {
        List<Integer> all() { return null; } // error: must return List<String>
        void take(List<Integer> a) {} // error: must take (List<String>)
    }
    class Raw extends Texts { List all() { return null; } void take(List a) {} }
    interface Printed { default String toString() { return ""; } } // error: cannot override Object.toString

    sealed interface Closed {}
    class Unmarked implements Closed {} // error: must be final, sealed or non-sealed
    non-sealed class Reopened implements Closed {}
    non-sealed class Never {} // error: has no sealed supertype
    sealed interface Childless {} // error: has no subclass
}

class Bounds {
    class Amount<T extends Number> {}
    Amount<String> field; // error: T must be a subtype of Number
    void nested(List<Amount<String>> a) {} // error: T must be a subtype of Number
    <U> Amount<U> open() { return null; } // error: but U is not
    <U extends Integer> Amount<U> bounded(Amount<? extends U> a) { return null; }
    class Heir extends Amount<String> {} // error: T must be a subtype of Number
    Object arrays() { return new List<String>[1]; } // error: array of the generic type
    Object wildcards() { return new List<?>[1]; }
    boolean erased(Object o) { return o instanceof List<String>; } // error: cannot be tested at run time
    boolean implied(Iterable<String> o) { return o instanceof List<String>; }
}

class Members {
    interface Api {
        protected void guarded(); // error: not allowed on a method of an interface
        private int HIDDEN = 1; // error: not allowed on a field of an interface
        static void shared() {}
    }
    void through(Api api) { api.shared(); } // error: call it as Api.shared
    @FunctionalInterface interface Two { void a(); void b(); } // error: exactly one abstract method
    abstract class Secret { private abstract void go(); } // error: so it cannot be abstract
    enum Open { A; public Open() {} } // error: not allowed on the constructor of an enum
    enum Unfinished { A; abstract void go(); } // error: must implement go()
    record Hidden(int x) { int x() { return x; } } // error: must be public
    record Wider(int x) { public long x() { return x; } } // error: must return int
    record Renamed(int x) { Renamed(int y) { x = y; } } // error: names of the components
    public record Guarded(int x) { Guarded {} } // error: at least as visible as Guarded
    class Circle { Circle() { this(1); } Circle(int n) { this(); } } // error: calls itself
}
