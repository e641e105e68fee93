// What a proof cannot see to, it lists.
public class ListedLimits {
  public int size = 1;
  //@ public invariant size > 0;

  int share() { // assumes: although they can write size
    return 100 / size;
  }

  static class First { // assumes: The initializers of First and Second form a cycle
    static int size = Second.size;

    private First() {} // assumes: has no contract
  }

  interface Pile {
    //@ model instance Object contents;
    //@ assignable contents;
    void push();
  }

  static void pushes(/*@ non_null @*/ Pile pile, /*@ non_null @*/ int[] counts) { // assumes: into the group Pile.contents
    pile.push();
    if (counts.length > 0) counts[0] = 0;
  }

  static class Second {
    static int size = First.size;
  }

  static int guarded(/*@ non_null @*/ String text) { // assumes: The catch of Throwable
    try {
      return text.length();
    } catch (Throwable any) {
      return 0;
    }
  }

  @Override
  protected void finalize() {} // assumes: one whose constructor returned

  //@ diverges n < 0;
  static void ends(int n) {} // assumes: The diverges clause is not checked

  static void owned(/*@ secret @*/ Object part) {} // caution: is not checked // assumes: The modifier secret of part
}
