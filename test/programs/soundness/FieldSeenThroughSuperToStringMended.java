// The corrected twin of FieldSeenThroughSuperToString.java.
public class FieldSeenThroughSuperToStringMended {
    static class Session {
        private final String id;
        private final String user;

        Session() {
            user = "guest";
            id = super.toString();
        }

        public int hashCode() {
            return user.length();
        }
    }

    public static void main(String[] args) {
        new Session();
    }
}
