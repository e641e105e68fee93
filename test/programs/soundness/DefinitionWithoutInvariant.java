// The getter's postcondition rests on an invariant that is false here.
class DefinitionWithoutInvariant {
  static final class Bag {
    int cached, actual;
    //@ invariant cached == actual;

    //@ ensures \result == cached;
    /*@ pure @*/ int size() {
      return actual;
    }

    void resize(int n) {
      cached = n;
      //@ assert size() == n; // expect: Assert
      actual = n;
    }
  }
}
