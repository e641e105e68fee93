// The corrected twin of LocalClassCapturesUnfinished.java.
class LocalClassCapturesUnfinishedMended {
  static class Page {
    /*@ non_null @*/ String title;

    Page() {
      title = "";
      measure(this);
    }

    private static /*@ helper @*/ void measure(Page page) {
      new Object() {
        int width = page == null ? 0 : page.title.length();
      };
    }
  }
}
