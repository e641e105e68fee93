// Another thread may write a volatile field between two reads, and keeps the invariants when it does.
class VolatileReads {
  volatile String name;
  volatile int level = 1;
  //@ invariant level > 0;

  int readsTwice() {
    return name == null ? 0 : name.length(); // expect: Null
  }

  int readsOnce() {
    String seen = name;
    return seen == null ? 0 : seen.length();
  }

  int share() {
    return 100 / level;
  }

  /*@ pure @*/ int level() {
    return level;
  }

  void compares() { // assumes: another thread may write level
    //@ assert level() == level();
  }
}
