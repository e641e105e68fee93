class Palindrome {
    //@ requires s != null;
    //@ ensures \result <==> (\forall int k; 0 <= k && k < s.length(); s.charAt(k) == s.charAt(s.length() - 1 - k));
    static boolean isPalindrome(String s) {
        int i = 0, j = s.length() - 1;
        //@ loop_invariant 0 <= i && i <= s.length() && j == s.length() - 1 - i;
        //@ loop_invariant (\forall int k; 0 <= k && k < i; s.charAt(k) == s.charAt(s.length() - 1 - k));
        //@ decreases s.length() - i;
        while (i < j) {
            if (s.charAt(i) != s.charAt(j)) return false;
            i++;
            j--;
        }
        return true;
    }

    //@ requires s != null;
    //@ ensures \result <==> (\forall int k; 0 <= k && k < s.length(); s.charAt(k) == s.charAt(s.length() - 1 - k)); // expect: Post
    static boolean isPalindromeBroken(String s) {
        int i = 0, j = s.length() - 1;
        //@ loop_invariant 0 <= i && i <= s.length() && j == s.length() - 1 - i;
        //@ loop_invariant (\forall int k; 0 <= k && k < i; s.charAt(k) == s.charAt(s.length() - 1 - k));
        //@ decreases s.length() - i;
        while (i < j - 1) {
            if (s.charAt(i) != s.charAt(j)) return false;
            i++;
            j--;
        }
        return true;
    }
}
