// An initializer gets at other classes through objects, overrides and lambdas too.
class InitializerReachesFurther {
  static class Shared {
    static final int[] SLOTS = {1};
    //@ static invariant SLOTS[0] > 0;
    static int count;
    static Runnable hook;

    void reset() {
      count = 0;
    }
  }

  static class Filler {
    static int size;

    static {
      Shared.SLOTS[0] = 2;
    }
  }

  static class Resetter {
    static int size;

    static {
      new Shared().reset();
    }
  }

  static class Divider { // assumes: The invariants of other classes are taken to hold
    static int size = 1 / Shared.SLOTS[0];

    private Divider() {}
  }

  static class Hooked { // assumes: No lambda that the initializer of Hooked finds
    static {
      Runnable hook = Shared.hook;
      if (hook != null) hook.run();
    }

    static /*@ non_null @*/ String name = "a".trim();

    private Hooked() {}
  }

  static class Failing { // assumes: The initializer of Failing is taken not to throw
    static int size;

    //@ signals_only IllegalStateException;
    //@ static_initializer
    static {
      if (size == 0) throw new IllegalStateException();
    }

    private Failing() {}
  }

  static void hooks() {
    Shared.hook = () -> Hooked.name.length();
  }

  static int fills() { // assumes: may change what Shared.SLOTS leads to
    return Filler.size;
  }

  static int resets() { // assumes: The initializer of Resetter writes Shared.count
    return Resetter.size;
  }
}
