// The corrected twin of LemmaFromEndlessLoop.java.
public class LemmaFromEndlessLoopMended {
  //@ public normal_behavior
  //@   ensures true;
  //@ pure
  public static void lemma() {
    int i = 3;
    //@ loop_invariant i >= 0;
    //@ decreases i;
    while (i > 0) i--;
  }

  //@ ensures \result == 1;
  public static int client(int x) {
    if (x > 0) {
      //@ use lemma();
      return 1;
    }
    return 1;
  }
}
