// The corrected twin of HelperMakesOrIsLambda.java.
class HelperMakesOrIsLambdaMended {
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
    Part make();
  }

  static Maker maker() {
    return () -> new Part(1);
  }

  static Part makes(/*@ non_null @*/ Maker maker) {
    return maker.make();
  }

  interface Counted {
    //@ ghost instance int count;
    //@ instance invariant count == count;
    int next();
  }

  //@ ensures \result != null;
  private static /*@ helper @*/ Counted counted() {
    return () -> 0;
  }

  static Counted counts() {
    return counted();
  }
}
