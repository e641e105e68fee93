// The corrected twin of LibraryCallsOtherOverride.java.
public class LibraryCallsOtherOverrideMended {
    static class Dashes implements CharSequence {
        int step = 1;
        //@ invariant step > 0;

        public int length() {
            return 8 / step;
        }

        public char charAt(int index) {
            return '-';
        }

        public CharSequence subSequence(int from, int to) {
            return this;
        }

        void reset() {
            StringBuilder log = new StringBuilder();
            step = 2;
            log.append(this);
            step = 1;
        }
    }

    public static void main(String[] args) {
        new Dashes().reset();
    }
}
