// The corrected twin of LibraryConstructorCallsOverride.java.
import java.util.*;

class LibraryConstructorCallsOverrideMended {
  static final class R extends Random { String s = "a"; public void setSeed(long k) { if (s != null) s.length(); } }
  public static void main(String[] a) { new R(); }
}
