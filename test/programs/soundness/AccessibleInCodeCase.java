// The accessible clause of a code case does not bind the override.
class AccessibleInCodeCase {
  static class Base {
    int level;

    //@ requires k > 0; accessible \nothing;
    //@ also code normal_behavior accessible \nothing;
    /*@ pure @*/ int at(int k) {
      return 0;
    }
  }

  static class Derived extends Base {
    //@ also requires k <= 0;
    /*@ pure @*/ int at(int k) {
      return k <= 0 ? level : 0;
    }
  }

  static void compare(/*@ non_null @*/ Derived d) {
    d.level = 1;
    int before = d.at(0);
    d.level = 2;
    assert before == d.at(0); // expect: Assert
  }
}
