// The corrected twin of OldAtLoopBodyLabel.java.
class OldAtLoopBodyLabelMended {
  static void count() {
    int total = 0;
    //@ loop_invariant total == 0 || i > 0;
    for (int i = 0; i < 1; i++) {
      //@ loop_invariant 0 <= j && j <= 5 && total == j;
      //@ loop_invariant total <= \old(total, LoopBody) + j;
      for (int j = 0; j < 5; j++) {
        total++;
        assert total <= 5;
      }
    }
  }
}
