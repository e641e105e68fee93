// The corrected twin of LemmaOverrideNeverReturns.java.
class LemmaOverrideNeverReturnsMended {
  static class Facts {
    /*@ pure @*/ void lemma(int n) {
    }
  }

  static class Stuck extends Facts {
    //@ also ensures n * n >= 0;
    /*@ pure @*/ void lemma(int n) {
      //@ decreases n;
      while (n > 0) {
      n--;
      }
    }
  }

  static int share(int n) {
    Facts facts = new Stuck();
    //@ use facts.lemma(n);
    return n;
  }
}
