// The result of String.contains depends on the fields of the sequence that it is given.
public class ContainsReadsOwnCharSequence {
    static class Word implements CharSequence {
        boolean odd;

        public int length() {
            return 1;
        }

        public char charAt(int index) {
            return odd ? 'z' : 'a';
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
        word.odd = true;
        assert before == "abc".contains(word); // expect: Assert
    }

    public static void main(String[] args) {
        compare(new Word());
    }
}
