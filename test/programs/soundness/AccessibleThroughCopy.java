// Copying a list reads it.
class AccessibleThroughCopy {
  //@ accessible \nothing;
  static /*@ pure @*/ int count(/*@ non_null @*/ java.util.List<String> names) {
    return new java.util.ArrayList<String>(names).size(); // expect: Accessible
  }

  static void grow() {
    java.util.List<String> names = new java.util.ArrayList<>();
    int before = count(names);
    names.add("a");
    assert before == count(names);
  }
}
