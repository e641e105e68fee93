// The corrected twin of HelperSuperConstructor.java.
class HelperSuperConstructorMended {
  static class Named {
    /*@ non_null @*/ String name;

    private /*@ helper @*/ Named() {
      name = "";
    }

    int length() {
      return name.length();
    }
  }

  static class Pet extends Named {
    Pet() {
      super();
    }
  }
}
