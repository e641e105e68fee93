// The corrected twin of NonNullResource.java.
class NonNullResourceMended {
  static void reads(/*@ non_null @*/ java.io.StringReader given) {
    try (/*@ non_null @*/ java.io.StringReader reader = given) {}
  }
}
