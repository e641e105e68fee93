class Letters {
    //@ requires s != null;
    //@ ensures \result == (\num_of int k; 0 <= k && k < s.length(); s.charAt(k) == c);
    static int count(String s, char c) {
        int n = 0;
        //@ loop_invariant 0 <= i && i <= s.length() && 0 <= n && n <= i;
        //@ loop_invariant n == (\num_of int k; 0 <= k && k < i; s.charAt(k) == c);
        for (int i = 0; i < s.length(); i++) {
            if (s.charAt(i) == c) n++;
        }
        return n;
    }

    //@ requires s != null;
    //@ ensures \result == (\num_of int k; 0 <= k && k < s.length(); s.charAt(k) == c);
    static int countBroken(String s, char c) {
        int n = 0;
        //@ loop_invariant 0 <= i && i <= s.length() && 0 <= n && n <= i; // expect: LoopInv
        //@ loop_invariant n == (\num_of int k; 0 <= k && k < i; s.charAt(k) == c); // expect: LoopInv
        for (int i = 1; i < s.length(); i++) {
            if (s.charAt(i) == c) n++;
        }
        return n;
    }

    //@ requires s != null;
    //@ ensures \result.length() == s.length();
    //@ ensures (\forall int k; 0 <= k && k < s.length(); \result.charAt(k) == s.charAt(s.length() - 1 - k));
    static String reverse(String s) {
        StringBuilder out = new StringBuilder();
        //@ loop_invariant -1 <= i && i < s.length() && out.length() == s.length() - 1 - i;
        //@ loop_invariant (\forall int k; 0 <= k && k < out.length(); out.charAt(k) == s.charAt(s.length() - 1 - k));
        for (int i = s.length() - 1; i >= 0; i--) out.append(s.charAt(i));
        return out.toString();
    }
}
