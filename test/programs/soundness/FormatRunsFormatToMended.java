import java.util.Formattable;
import java.util.Formatter;

// The corrected twin of FormatRunsFormatTo.java.
public class FormatRunsFormatToMended {
    static class Badge implements Formattable {
        boolean shown;

        public void formatTo(Formatter out, int flags, int width, int precision) {
        }
    }

    static void show(/*@ non_null @*/ Badge badge) {
        badge.shown = false;
        String.format("%s", badge);
        assert !badge.shown;
    }

    public static void main(String[] args) {
        show(new Badge());
    }
}
