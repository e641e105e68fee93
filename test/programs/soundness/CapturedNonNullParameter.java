// The override inherits a case that allows null, so its non_null modifier says nothing to the local class.
class CapturedNonNullParameter {
  static class Printer {
    void print(String text) {
    }
  }

  static class Wide extends Printer {
    void print(/*@ non_null @*/ String text) {
      class Line {
        int width() {
          return text.length(); // expect: Null
        }
      }
      new Line().width();
    }
  }
}
