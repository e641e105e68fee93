// The corrected twin of PaddedBehindWildcard.java.
import java.util.Vector;

class PaddedBehindWildcardMended {
  static void pads(/*@ non_null @*/ Vector<String> any) {
    any.setSize(3);
  }
}
