// The guard raises the variant that the body lowers, so the lemma never returns and proves nothing.
public class LemmaFromEndlessLoop {
  //@ public normal_behavior
  //@   ensures false;
  //@ pure
  public static void lemma() {
    int i = 3;
    //@ loop_invariant i == 3;
    //@ decreases i;
    while (i++ > 0) i--; // expect: Decreases
  }

  //@ ensures \result == 1;
  public static int client(int x) {
    if (x > 0) {
      //@ use lemma();
      return 2;
    }
    return 1;
  }
}
