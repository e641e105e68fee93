// An invariant reads a final field through a method whose accessible clause need not list it.
class FinalSetAfterPublishing {
  static final class Parcel {
    final int weight;

    //@ accessible \nothing;
    /*@ pure @*/ int weight() {
      return weight;
    }

    Parcel(/*@ non_null @*/ Tray tray) {
      if (weight() == 0) tray.put(this);
      weight = 5;
    } // expect: Invariant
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
