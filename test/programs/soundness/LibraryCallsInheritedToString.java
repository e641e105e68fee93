// println runs the toString that Label inherits, before the constructor has set the field.
public class LibraryCallsInheritedToString {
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
            System.out.println(this); // expect: NonNullInit
            text = "label";
        }

        String name() {
            return text;
        }
    }

    public static void main(String[] args) {
        new Label();
    }
}
