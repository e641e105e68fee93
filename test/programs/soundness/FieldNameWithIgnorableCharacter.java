// The name in clear holds a soft hyphen (U+00AD), which Java ignores in an identifier.
public class FieldNameWithIgnorableCharacter {
    private String title = "draft";

    void clear() {
        ti­tle = null;
    }

    int width() {
        return title.length(); // expect: Null
    }

    public static void main(String[] args) {
        FieldNameWithIgnorableCharacter page = new FieldNameWithIgnorableCharacter();
        page.clear();
        page.width();
    }
}
