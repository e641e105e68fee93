// The override proves its postcondition by never returning, and the annotation that calls it does not run.
class LemmaOverrideNeverReturns {
  static class Facts {
    /*@ pure @*/ void lemma(int n) {
    }
  }

  static class Stuck extends Facts {
    //@ also ensures n != 0;
    /*@ pure @*/ void lemma(int n) {
      //@ loop_invariant true;
      while (n == 0) {
      }
    }
  }

  static int share(int n) {
    Facts facts = new Stuck();
    //@ use facts.lemma(n); // expect: Termination
    return 100 / n;
  }
}
