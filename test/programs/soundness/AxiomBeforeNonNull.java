// The contract of isNamed rests on a non_null field that the constructor has not set.
class AxiomBeforeNonNull {
  static final class User {
    /*@ non_null @*/ String name;

    //@ ensures \result; ensures \result <==> name != null;
    /*@ pure @*/ boolean isNamed() {
      return name != null;
    }

    User(boolean early) {
      if (early) {
        //@ assert isNamed(); // expect: Assert
        name.length(); // expect: Null
      }
      name = "guest";
    }
  }
}
