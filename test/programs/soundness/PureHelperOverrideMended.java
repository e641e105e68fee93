// The corrected twin of PureHelperOverride.java.
class PureHelperOverrideMended {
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
      r.below = 2;
      return r;
    }
  }

  static int value(/*@ non_null @*/ Source source) {
    return 1 / source.next().below;
  }
}
