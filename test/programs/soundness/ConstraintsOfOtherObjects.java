// A constraint binds whoever writes an object's fields: a method of another object, another class, or a superclass.
class ConstraintsOfOtherObjects {
  static class Base {
    int turns;

    void rewind() {
      turns = 0;
    } // expect: Constraint

    //@ requires turns < 100;
    void advance() {
      turns++;
    }
  }

  static class Clock extends Base {
    //@ constraint turns >= \old(turns);

    void resets(/*@ non_null @*/ Clock other) {
      if (other != this) other.turns = 0;
    } // expect: Constraint
  }

  static void catchesUp(/*@ non_null @*/ Clock clock, int turns) {
    if (clock.turns < turns) clock.turns = turns;
  }

  static Clock makes() {
    Clock clock = new Clock();
    clock.turns = -1;
    return clock;
  }

  interface Counted {
    //@ ghost instance int count;
    //@ initially count == 1; // expect: Initially
  }

  static class Unset implements Counted {}

  static class Set implements Counted {
    Set() {
      //@ set count = 1;
    }
  }
}
