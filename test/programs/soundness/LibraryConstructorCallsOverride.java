// The constructor of Random calls setSeed before the field is set.
import java.util.*;

class LibraryConstructorCallsOverride {
  static final class R extends Random { /*@ non_null @*/ String s = "a"; public void setSeed(long k) { s.length(); } } // expect: NonNullInit
  public static void main(String[] a) { new R(); }
}
