// Callers of the overridden method expect its new objects to keep their invariants.
class PureHelperOverride {
  static class Ratio {
    int below = 1;
    //@ invariant below > 0;

    /*@ pure @*/ Ratio() {
    }
  }

  static class Source {
    /*@ pure non_null @*/ Ratio next() {
      return new Ratio();
    }
  }

  static class Broken extends Source {
    /*@ pure helper non_null @*/ Ratio next() {
      Ratio r = new Ratio();
      r.below = 0;
      return r; // expect: Invariant
    }
  }

  static int value(/*@ non_null @*/ Source source) {
    return 1 / source.next().below;
  }
}
