// The corrected twin of AxiomWithForallVariable.java.
class AxiomWithForallVariableMended {
  static final class Search {
    //@ forall int any; ensures any < 1 ==> \result > any;
    static /*@ pure @*/ int find(int n) {
      return 1;
    }
  }

  static int share(int n) {
    //@ assert Search.find(n) > 0;
    return 100 / Search.find(n);
  }
}
