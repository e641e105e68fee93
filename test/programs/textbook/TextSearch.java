class TextSearch {
    //@ requires text != null && word != null && 0 <= at && at + word.length <= text.length;
    //@ ensures \result <==> (\forall int k; 0 <= k && k < word.length; text[at + k] == word[k]);
    static /*@ pure @*/ boolean matches(char[] text, char[] word, int at) {
        //@ loop_invariant 0 <= j && j <= word.length;
        //@ loop_invariant (\forall int k; 0 <= k && k < j; text[at + k] == word[k]);
        for (int j = 0; j < word.length; j++) {
            if (text[at + j] != word[j]) return false;
        }
        return true;
    }

    //@ requires text != null && word != null && word.length > 0;
    //@ ensures \result >= -1 && (\result >= 0 ==> \result + word.length <= text.length && matches(text, word, \result));
    //@ ensures \result == -1 ==> (\forall int p; 0 <= p && p + word.length <= text.length; !matches(text, word, p));
    static int indexOf(char[] text, char[] word) {
        //@ loop_invariant 0 <= i;
        //@ loop_invariant (\forall int p; 0 <= p && p < i && p + word.length <= text.length; !matches(text, word, p));
        for (int i = 0; i <= text.length - word.length; i++) {
            if (matches(text, word, i)) return i;
        }
        return -1;
    }

    //@ requires text != null && word != null && word.length > 0;
    //@ ensures \result >= -1 && (\result >= 0 ==> \result + word.length <= text.length && matches(text, word, \result));
    //@ ensures \result == -1 ==> (\forall int p; 0 <= p && p + word.length <= text.length; !matches(text, word, p)); // expect: Post
    static int indexOfBroken(char[] text, char[] word) {
        //@ loop_invariant 0 <= i;
        //@ loop_invariant (\forall int p; 0 <= p && p < i && p + word.length <= text.length; !matches(text, word, p));
        for (int i = 0; i < text.length - word.length; i++) {
            if (matches(text, word, i)) return i;
        }
        return -1;
    }
}
