class Declarations {
    int twice;
    int twice; // error: already declares a field named twice
    void same(java.util.List<String> a) {}
    void same(java.util.List<Integer> a) {} // error: already declares same
    private public int both; // error: cannot be combined
    transient void odd() {} // error: not allowed on a method
    final int fixed = 1;
    void change() { fixed = 2; } // error: fixed is final
}

class Parent {
    Parent(int n) {}
    final void sealedOff() {}
    public void open() {}
    int number() { return 0; }
    void quiet() {}
    static void shared() {}
}

class Child extends Parent {
    Child() {} // error: Parent has no constructor without parameters
    Child(long n) { super(number()); } // error: before the superclass constructor has been called
    void sealedOff() {} // error: is final, so it cannot be overridden
    void open() {} // error: at least as visible
    long number() { return 0; } // error: must return int
    void quiet() throws Exception {} // error: cannot throw Exception
    void shared() {} // error: must be static
    @Override void fresh() {} // error: overrides no method // needs: jdk
}

class Lazy implements Runnable {} // error: Lazy must implement run() of Runnable

class Text extends String {} // error: String is final

class Confused implements Parent {} // error: Parent is not an interface

class Loop extends Loop {} // error: Loop inherits from itself

sealed interface Closed permits Allowed {}
final class Allowed implements Closed {}
final class Intruder implements Closed {} // error: does not permit Intruder
