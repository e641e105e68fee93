// For each value of the variable some result fits, but no result fits all of them.
class AxiomWithForallVariable {
  static final class Search {
    //@ forall int any; ensures n == 0 ==> \result == any; // expect: Inconsistent
    static /*@ pure @*/ int find(int n) {
      return n == 0 ? find(n) : 1;
    }
  }

  static int share(int n) {
    //@ ghost int found = Search.find(n);
    return 100 / n; // expect: ZeroDiv
  }
}
