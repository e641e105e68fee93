// A local class holds the variables around it, and so lets out an object that is under construction.
class LocalClassCapturesUnfinished {
  static class Page {
    /*@ non_null @*/ String title;

    Page() {
      measure(this);
      title = "";
    }

    private static /*@ helper @*/ void measure(Page page) {
      new Object() { // expect: NonNullInit
        int width = page == null ? 0 : page.title.length();
      };
    }
  }
}
