// The corrected twin of FieldNameWithIgnorableCharacter.java.
public class FieldNameWithIgnorableCharacterMended {
    private String title = "draft";

    void clear() {
        ti­tle = "";
    }

    int width() {
        return title.length();
    }

    public static void main(String[] args) {
        FieldNameWithIgnorableCharacterMended page = new FieldNameWithIgnorableCharacterMended();
        page.clear();
        page.width();
    }
}
