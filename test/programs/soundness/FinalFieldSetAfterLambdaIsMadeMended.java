// The corrected twin of FinalFieldSetAfterLambdaIsMade.java.
public class FinalFieldSetAfterLambdaIsMadeMended {
    final int limit;
    Runnable check;

    FinalFieldSetAfterLambdaIsMadeMended() {
        limit = 5;
        prepare();
    }

    private void prepare() {
        int seen = limit;
        check = () -> {
            assert seen == limit;
        };
    }

    public static void main(String[] args) {
        Runnable check = new FinalFieldSetAfterLambdaIsMadeMended().check;
        if (check != null) check.run();
    }
}
