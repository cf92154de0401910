package vergence.study;

/** How participants arrive and leave. */
public record Recruiting(String mode) {
    void check(Design design) {}
}
