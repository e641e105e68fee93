// The corrected twin of DefinitionWithoutInvariant.java.
class DefinitionWithoutInvariantMended {
  static final class Bag {
    int cached, actual;
    //@ invariant cached == actual;

    //@ ensures \result == cached;
    /*@ pure @*/ int size() {
      return actual;
    }

    void resize(int n) {
      cached = n;
      actual = n;
      //@ assert size() == n;
    }
  }
}
