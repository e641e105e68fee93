// The contract of size holds only with the invariant of the object under construction, which the registry can reach.
class AxiomOfLeakedObject {
  static final class Registry {
    Entry current;

    //@ requires current != null; ensures \result > 0 && \result == current.size;
    /*@ pure @*/ int size() {
      return current.size;
    }
  }

  static final class Entry {
    int size;
    //@ invariant size > 0;

    //@ ensures registry.size() == size;
    Entry(/*@ non_null @*/ Registry registry, int n) {
      registry.current = this;
      size = n;
      //@ assert registry.size() == n; // expect: Assert
    } // expect: Invariant
  }
}
