// A non_null model field is represented by a field that is null.
class NonNullModelField {
  static final class Person {
    String stored;
    //@ model non_null String name;
    //@ represents name = stored; // expect: NonNull

    Person() {
    }
  }
}
