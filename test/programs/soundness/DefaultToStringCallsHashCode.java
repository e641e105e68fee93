// Object.toString runs the hashCode of its receiver, which relies on the invariant.
public class DefaultToStringCallsHashCode {
    static class Bucket {
        int size = 1;
        //@ invariant size > 0;

        public int hashCode() {
            return 1000 / size;
        }

        String resize() {
            size = 0;
            String note = "resizing " + this; // expect: Invariant
            size = 1;
            return note;
        }
    }

    public static void main(String[] args) {
        new Bucket().resize();
    }
}
