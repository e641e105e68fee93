// The corrected twin of DefaultToStringCallsHashCode.java.
public class DefaultToStringCallsHashCodeMended {
    static class Bucket {
        int size = 1;
        //@ invariant size > 0;

        public int hashCode() {
            return 1000 / size;
        }

        String resize() {
            size = 2;
            String note = "resizing " + this;
            size = 1;
            return note;
        }
    }

    public static void main(String[] args) {
        new Bucket().resize();
    }
}
