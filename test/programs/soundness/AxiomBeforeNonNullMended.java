// The corrected twin of AxiomBeforeNonNull.java.
class AxiomBeforeNonNullMended {
  static final class User {
    /*@ non_null @*/ String name;

    //@ ensures \result; ensures \result <==> name != null;
    /*@ pure @*/ boolean isNamed() {
      return name != null;
    }

    User(boolean early) {
      name = "early";
      if (early) {
        //@ assert isNamed();
        name.length();
      }
      name = "guest";
    }
  }
}
