class FloatSigns {
    //@ requires n >= 0;
    static int[] grown(int n) { return new int[(int) (n * 1.5 + 1)]; }

    //@ requires n >= -2;
    static int[] grownFromAnything(int n) { return new int[(int) (n * 1.5f + 1)]; } // expect: NegSize
}
