// A lambda that a helper makes, or that is a helper, leaves new objects whose invariants nobody has proved.
class HelperMakesOrIsLambda {
  static final class Part {
    int size;
    //@ invariant size > 0;

    //@ assignable \nothing;
    //@ ensures size == given;
    private /*@ helper @*/ Part(int given) {
      size = given;
    }
  }

  interface Maker {
    //@ assignable \nothing;
    /*@ helper @*/ Part make();
  }

  static Maker maker() {
    return () -> new Part(0);
  }

  static Part makes(/*@ non_null @*/ Maker maker) {
    return maker.make(); // expect: Invariant
  }

  interface Counted {
    //@ ghost instance int count;
    //@ instance invariant count > 0;
    int next();
  }

  //@ ensures \result != null;
  private static /*@ helper @*/ Counted counted() {
    return () -> 0;
  }

  static Counted counts() {
    return counted(); // expect: Invariant
  }
}
