// The corrected twin of InitializerReachesFurther.java.
class InitializerReachesFurtherMended {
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
      size = 2;
    }
  }

  static class Resetter {
    static int size;

    static {
      size = 3;
    }
  }

  static class Divider {
    static int size = 4;

    private Divider() {}
  }

  static class Hooked {
    static {
      Runnable hook = null;
      if (hook != null) hook.run();
    }

    static /*@ non_null @*/ String name = "a".trim();

    private Hooked() {}
  }

  static void hooks() {
    Shared.hook = () -> Hooked.name.length();
  }

  static int fills() {
    return Filler.size;
  }

  static int resets() {
    return Resetter.size;
  }
}
