// A marker interface says nothing of what a container holds, nor does the class of a throwable of its cause.
import java.io.Serializable;
import java.util.ArrayList;

class ContentsBehindMarker {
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
      parts = 0;
      System.out.println(saved); // expect: Invariant
      parts = 1;
    }

    void printsCause() {
      Error wrapped = new Error("wrapped", this);
      parts = 0;
      wrapped.printStackTrace(); // expect: Invariant
      parts = 1;
    }
  }
}
