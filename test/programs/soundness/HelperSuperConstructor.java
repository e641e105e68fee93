// An inlined helper constructor of the superclass leaves a non_null field unset.
class HelperSuperConstructor {
  static class Named {
    /*@ non_null @*/ String name;

    private /*@ helper @*/ Named() {
    }

    int length() {
      return name.length();
    }
  }

  static class Pet extends Named {
    Pet() {
      super();
    } // expect: NonNullInit
  }
}
