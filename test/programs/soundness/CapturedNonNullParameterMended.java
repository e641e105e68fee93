// The corrected twin of CapturedNonNullParameter.java.
class CapturedNonNullParameterMended {
  static class Printer {
    void print(/*@ non_null @*/ String text) {
    }
  }

  static class Wide extends Printer {
    void print(/*@ non_null @*/ String text) {
      class Line {
        int width() {
          return text.length();
        }
      }
      new Line().width();
    }
  }
}
