// The corrected twin of HelperCallsOverride.java.
class HelperCallsOverrideMended {
  static class Widget {
    Widget() {
      setUp();
    }

    //@ ensures true;
    private /*@ helper @*/ void setUp() {
      layOut();
    }

    void layOut() {
    }
  }

  static class Label extends Widget {
    String text = "ok";

    void layOut() {
      if (text != null) text.length();
    }
  }
}
