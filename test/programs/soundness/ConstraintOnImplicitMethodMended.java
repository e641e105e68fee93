// The corrected twin of ConstraintOnImplicitMethod.java.
class ConstraintOnImplicitMethodMended {
  interface Ticking {
    //@ ghost instance \bigint time;
    //@ constraint time > \old(time);
  }

  record Stamp() implements Ticking {
    //@ assignable time;
    void tick() {
      //@ set time = time + 1;
    }
  }

  static int share(/*@ non_null @*/ Stamp stamp, int n) {
    stamp.tick();
    //@ assert stamp.time > \old(stamp.time);
    return n;
  }
}
