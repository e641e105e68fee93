// The corrected twin of ContainsReadsOwnCharSequence.java.
public class ContainsReadsOwnCharSequenceMended {
    static class Word implements CharSequence {
        boolean odd;

        public int length() {
            return 1;
        }

        public char charAt(int index) {
            return 'a';
        }

        public CharSequence subSequence(int from, int to) {
            return this;
        }

        public String toString() {
            return odd ? "z" : "a";
        }
    }

    static void compare(/*@ non_null @*/ Word word) {
        word.odd = false;
        boolean before = "abc".contains(word);
        assert before == "abc".contains(word);
    }

    public static void main(String[] args) {
        compare(new Word());
    }
}
