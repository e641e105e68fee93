// The corrected twin of FinalSetAfterPublishing.java.
class FinalSetAfterPublishingMended {
  static final class Parcel {
    final int weight;

    //@ accessible \nothing; ensures \result == weight;
    /*@ pure @*/ int weight() {
      return weight;
    }

    Parcel(/*@ non_null @*/ Tray tray) {
      weight = 5;
      if (weight() == 0) tray.put(this);
    }
  }

  static final class Tray {
    Parcel held;
    //@ invariant held == null || held.weight() == 0;

    //@ requires parcel.weight() == 0; assignable held;
    void put(/*@ non_null @*/ Parcel parcel) {
      held = parcel;
    }

    void check() {
      assert held == null || held.weight() == 0;
    }
  }
}
