// The corrected twin of LibraryKeepsArgument.java.
import java.util.Comparator;
import java.util.PriorityQueue;

class LibraryKeepsArgumentMended {
  static class Order implements Comparator<String> {
    int scale = 1;
    //@ invariant scale > 0;

    public int compare(String left, String right) {
      return 1 / scale;
    }

    void fills() {
      PriorityQueue<String> queue = new PriorityQueue<>();
      scale = 0;
      queue.add("a");
      queue.add("b");
      scale = 1;
    }
  }
}
