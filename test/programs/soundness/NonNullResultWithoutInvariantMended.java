// The corrected twin of NonNullResultWithoutInvariant.java.
class NonNullResultWithoutInvariantMended {
  String name = "a";
  //@ invariant name != null;

  final /*@ pure non_null @*/ String name() {
    return name;
  }

  void renames() {
    name = "c";
    //@ assert name() != null;
    name = "b";
  }
}
