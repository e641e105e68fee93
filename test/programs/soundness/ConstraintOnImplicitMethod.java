// The record's implicit hashCode does not advance the clock, although callers are told so.
class ConstraintOnImplicitMethod {
  interface Ticking {
    //@ ghost instance \bigint time;
    //@ constraint time > \old(time);
  }

  record Stamp() implements Ticking {
  }

  static int share(/*@ non_null @*/ Stamp stamp, int n) {
    if (n == 0) stamp.hashCode();
    return 100 / n; // expect: ZeroDiv
  }
}
