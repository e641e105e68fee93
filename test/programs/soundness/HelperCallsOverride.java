// A helper of a constructor calls an override, which reads a non_null field that is not set yet.
class HelperCallsOverride {
  static class Widget {
    Widget() {
      setUp();
    }

    //@ ensures true;
    private /*@ helper @*/ void setUp() {
      layOut(); // expect: NonNullInit
    }

    void layOut() {
    }
  }

  static class Label extends Widget {
    /*@ non_null @*/ String text = "ok";

    void layOut() {
      text.length();
    }
  }
}
