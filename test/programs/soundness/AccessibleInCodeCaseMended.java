// The corrected twin of AccessibleInCodeCase.java.
class AccessibleInCodeCaseMended {
  static class Base {
    int level;

    //@ requires k > 0; accessible \nothing;
    //@ also code normal_behavior accessible \nothing;
    /*@ pure @*/ int at(int k) {
      return 0;
    }
  }

  static class Derived extends Base {
    //@ also requires k <= 0; ensures \result == 0;
    /*@ pure @*/ int at(int k) {
      return 0;
    }
  }

  static void compare(/*@ non_null @*/ Derived d) {
    d.level = 1;
    int before = d.at(0);
    d.level = 2;
    assert before == d.at(0);
  }
}
