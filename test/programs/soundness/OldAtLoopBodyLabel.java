// An inner loop's invariant must name one state, both where it is assumed and where it is proved.
class OldAtLoopBodyLabel {
  static void count() {
    int total = 0;
    //@ loop_invariant total == 0 || i > 0;
    for (int i = 0; i < 1; i++) {
      //@ loop_invariant 0 <= j && j <= 5 && total == j;
      //@ loop_invariant total <= \old(total, LoopBody) + 1;
      for (int j = 0; j < 5; j++) { // expect: LoopInv
        total++;
        assert total <= 2;
      }
    }
  }
}
