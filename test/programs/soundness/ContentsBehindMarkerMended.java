// The corrected twin of ContentsBehindMarker.java.
import java.io.Serializable;
import java.util.ArrayList;

class ContentsBehindMarkerMended {
  static class Fault extends Exception {
    int parts = 1;
    //@ invariant parts > 0;

    @Override
    public String getMessage() {
      return "" + 1 / parts;
    }

    void printsList() {
      ArrayList<Fault> all = new ArrayList<>();
      all.add(this);
      Serializable saved = all;
      parts = 2;
      System.out.println(saved);
      parts = 1;
    }

    void printsCause() {
      Error wrapped = new Error("wrapped", this);
      parts = 2;
      wrapped.printStackTrace();
      parts = 1;
    }
  }
}
