// That a pure method gives no null was proved with the invariants.
class NonNullResultWithoutInvariant {
  String name = "a";
  //@ invariant name != null;

  final /*@ pure non_null @*/ String name() {
    return name;
  }

  void renames() {
    name = null;
    //@ assert name() != null; // expect: Assert
    name = "b";
  }
}
