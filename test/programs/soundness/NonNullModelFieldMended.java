// The corrected twin of NonNullModelField.java.
class NonNullModelFieldMended {
  static final class Person {
    /*@ non_null @*/ String stored = "";
    //@ model non_null String name;
    //@ represents name = stored;

    Person() {
    }
  }
}
