package vergence.study;

/** What is checked before a participant rates. */
public record Checks(boolean device) {
    void check(Design design) {}
}
