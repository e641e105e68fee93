// The corrected twin of AxiomOfLeakedObject.java.
class AxiomOfLeakedObjectMended {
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

    //@ requires n > 0; ensures registry.size() == size;
    Entry(/*@ non_null @*/ Registry registry, int n) {
      registry.current = this;
      size = n;
      //@ assert registry.size() == n;
    }
  }
}
