// A library object may run the overrides of what it was made from, long afterwards.
import java.util.Comparator;
import java.util.PriorityQueue;

class LibraryKeepsArgument {
  static class Order implements Comparator<String> {
    int scale = 1;
    //@ invariant scale > 0;

    public int compare(String left, String right) {
      return 1 / scale;
    }

    void fills() { // assumes: is taken not to call back Order later
      PriorityQueue<String> queue = new PriorityQueue<>(this);
      scale = 0;
      queue.add("a");
      queue.add("b");
      scale = 1;
    }
  }
}
