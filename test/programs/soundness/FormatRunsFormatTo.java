import java.util.Formattable;
import java.util.Formatter;

// String.format runs formatTo, which writes a field.
public class FormatRunsFormatTo {
    static class Badge implements Formattable {
        boolean shown;

        public void formatTo(Formatter out, int flags, int width, int precision) {
            shown = true;
        }
    }

    static void show(/*@ non_null @*/ Badge badge) {
        badge.shown = false;
        String.format("%s", badge);
        assert !badge.shown; // expect: Assert
    }

    public static void main(String[] args) {
        show(new Badge());
    }
}
