// The corrected twin of LibraryCallsInheritedToString.java.
public class LibraryCallsInheritedToStringMended {
    static class Named {
        /*@ pure non_null @*/ String name() {
            return "none";
        }

        public String toString() {
            return name().trim();
        }
    }

    static class Label extends Named {
        final /*@ non_null @*/ String text;

        Label() {
            text = "label";
            System.out.println(this);
        }

        String name() {
            return text;
        }
    }

    public static void main(String[] args) {
        new Label();
    }
}
