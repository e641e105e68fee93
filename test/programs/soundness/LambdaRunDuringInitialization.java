// A lambda that runs during initialization relies on a static invariant.
import java.util.*;

class LambdaRunDuringInitialization {
  static class A { static int n; //@ static invariant n > 0;
    static { List<String> l = new ArrayList<>(); l.add("a"); l.forEach(s -> { int q = 10 / n; }); n = 1; } } // expect: Invariant
  public static void main(String[] a) { int k = A.n; }
}
