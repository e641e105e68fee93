// The corrected twin of LambdaRunDuringInitialization.java.
import java.util.*;

class LambdaRunDuringInitializationMended {
  static class A { static int n; //@ static invariant n > 0;
    static { n = 1; List<String> l = new ArrayList<>(); l.add("a"); l.forEach(s -> { int q = 10 / n; }); } }
  public static void main(String[] a) { int k = A.n; }
}
