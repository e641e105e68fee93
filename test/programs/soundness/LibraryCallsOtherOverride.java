// StringBuilder.append runs length, which relies on the invariant.
public class LibraryCallsOtherOverride {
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
            step = 0;
            log.append(this); // expect: Invariant
            step = 1;
        }
    }

    public static void main(String[] args) {
        new Dashes().reset();
    }
}
