class Texts {
    static void pieces() {
        String s = "workbench";
        String tail = s.substring(4);
        //@ assert tail.equals("bench") && s.startsWith("work") && s.endsWith(tail) && s.indexOf('k') == 3;
        //@ assert tail.intern() == "bench";
        //@ assert tail == "bench"; // expect: Assert
    }

    //@ requires s != null && s.length() > 0;
    static void agree(String s) {
        char[] array = s.toCharArray();
        //@ assert array.length == s.length() && array[0] == s.charAt(0);
        String copy = new String(array);
        //@ assert copy.equals(s) && copy != s && copy.hashCode() == s.hashCode() && copy.compareTo(s) == 0;
        array[0] = 'x';
        //@ assert s.charAt(0) == 'x'; // expect: Assert
    }

    //@ requires s != null;
    static String key(String s) {
        int at = s.indexOf('=');
        return at < 0 ? s : s.substring(0, at);
    }

    //@ requires s != null;
    static String uncheckedKey(String s) {
        return s.substring(0, s.indexOf('=')); // expect: Pre
    }

    //@ requires s != null;
    static int spaces(String s) {
        int count = 0;
        for (int i = 0; i < s.length(); i++) {
            if (Character.isWhitespace(s.charAt(i))) count++;
        }
        return count;
    }

    static int parsed(String s) {
        try {
            return Integer.parseInt(s);
        } catch (NumberFormatException e) {
            return 0;
        }
    }

    static int unparsed(String s) {
        return Integer.parseInt(s); // expect: Pre
    }

    //@ ensures \result == n;
    static int roundTrip(int n) {
        return Integer.parseInt(Integer.toString(n));
    }

    //@ requires n >= 0;
    //@ ensures \result.length() == n;
    static /*@ pure @*/ String stars(int n) {
        StringBuilder text = new StringBuilder();
        //@ loop_invariant 0 <= i && i <= n && text.length() == i;
        for (int i = 0; i < n; i++) text.append('*');
        return text.toString();
    }

    static void built() {
        StringBuffer text = new StringBuffer("ab").append("c");
        //@ assert text.length() == 3 && text.charAt(2) == 'c';
        text.deleteCharAt(3); // expect: Pre
    }

    //@ requires text != null;
    //@ assignable text.objectState;
    static void mark(StringBuilder text) {
        text.append('!');
    }

    static void marked() {
        StringBuilder text = new StringBuilder();
        mark(text);
        //@ assert text.length() == 0; // expect: Assert
    }

    //@ requires text != null;
    //@ assignable \nothing;
    static void markSecretly(StringBuilder text) {
        text.append('!'); // expect: Modifies
    }

    //@ requires s != null;
    static void cases(String s) {
        int length = s.toUpperCase().length();
        //@ assert length == s.length(); // expect: Assert
    }

    static String formatted(int n) { // assumes: the format suits its arguments
        return String.format("%d", n).trim();
    }
}
