// A vector that is padded with null may be one of non_null elements.
import java.util.Vector;

class PaddedBehindWildcard {
  static void pads(/*@ non_null @*/ Vector<?> any) { // assumes: admit the null that Vector.setSize may make
    any.setSize(3);
  }
}
