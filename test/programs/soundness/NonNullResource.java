// A resource is a local like any other.
class NonNullResource {
  static void reads(java.io.StringReader given) {
    try (/*@ non_null @*/ java.io.StringReader reader = given) {} // expect: NonNull
  }
}
