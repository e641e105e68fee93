import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

// Nothing here has a contract: what is known of nullness is read off the bodies.
class InferredNullness {
    static boolean isEmpty(String s) { return s == null || s.length() == 0; }
    static boolean isShort(String s) { return s != null && s.length() < 3; }
    static int size(String s) { return s == null ? 0 : s.length(); }
    static void require(boolean holds) throws Exception { if (!holds) throw new Exception(); }
    static <T> T given(T value) throws Exception { require(value != null); return value; }
    static void checkedOnce(Object a, Object b) throws Exception { a = b; if (a == null) throw new Exception(); }
    static String orElse(String s, String other) { return s != null ? s : other; }
    boolean overridable(String s) { return s == null; }

    static int guarded(String s) { return isEmpty(s) ? 0 : s.length(); }
    static int wrongSide(String s) { return isShort(s) ? 0 : s.length(); } // expect: Null
    static int counted(String s) { return size(s) > 0 ? s.length() : 0; }
    int overridden(String s) { return overridable(s) ? 0 : s.length(); } // expect: Null
    static int demanded(String s) throws Exception { given(s); return s.length(); }
    static int divided(int n) throws Exception { require(n > 0); return 1 / n; }
    static int reassigned(String s) throws Exception { checkedOnce(s, ""); return s.length(); } // expect: Null
    static int passedOn(String s, String t) { return s == null ? 0 : orElse(s, t).length(); }
    static int passedNull(String s, String t) { return orElse(s, t).length(); } // expect: Null

    private static final Object SHARED = new Object();
    static Object shared() { return SHARED; }
    static Object lostInALoop(int n) { Object o = shared(); while (n > 0) { if (n == 5) o = null; n--; } return o; }
    static Object lostInACatch() { Object o = null; try { require(false); o = shared(); } catch (Exception e) { } return o; }

    static void results(int n) {
        shared().hashCode();
        lostInALoop(n).hashCode(); // expect: Null
        lostInACatch().hashCode(); // expect: Null
    }

    private static final ThreadLocal<String> LOCAL = ThreadLocal.withInitial(() -> Thread.currentThread().getName());

    static void fromTheLibrary() {
        String name = LOCAL.get(); // needs: jdk
        name.length(); // expect: Null
    }

    static class Fields {
        private List<String> items = new ArrayList<>();
        private int[] cells;
        private final String name;
        private String cleared = "", late, byNeighbour = "";
        String open = "";

        //@ signals_only NullPointerException;
        Fields(String name, boolean isLarge) {
            this.name = Objects.requireNonNull(name);
            if (isLarge) cells = new int[4];
            else cells = new int[4];
            if (isLarge) return;
            late = "";
        }

        void reset() { items = new ArrayList<>(); cleared = null; }
        Runnable neighbour() { return () -> byNeighbour = null; }

        void known() { items.add(name.trim() + cells[3]); }

        void unknown() {
            cleared.length(); // expect: Null
            late.length(); // expect: Null
            byNeighbour.length(); // expect: Null
            open.length(); // expect: Null
        }
    }

    static class SeenEarly {
        private String before = "";
        private String after;

        SeenEarly() { show(); after = ""; }

        void show() {
            before.length();
            after.length(); // expect: Null
        }
    }

    static class Quantified {
        private String name;

        Quantified() { allNamed(); name = ""; } // verdict: vacuous

        //@ ensures (\forall Quantified each; each != null; each.name != null); // expect: Post
        private static void allNamed() { }
    }

    enum Sign {
        PLUS("+", "plus") { }, MINUS("-", null);

        final String text, word;
        Sign(String text, String word) { this.text = text; this.word = word; }

        void use() {
            text.length();
            word.length(); // expect: Null
        }
    }

    enum Floor {
        GROUND(0), FIRST(1);

        final String name, below;
        Floor(int level) {
            name = level == 0 ? "ground" : "upper";
            below = level == 0 ? null : "stairs";
        }

        void use() {
            name.length();
            below.length(); // expect: Null
        }
    }

    static class Statics {
        static final int SIZE = measure();
        private static String text = "";
        static int measure() { return text.length(); } // expect: Null
    }
}
